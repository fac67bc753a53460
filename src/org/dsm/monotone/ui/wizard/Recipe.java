package org.dsm.monotone.ui.wizard;

import java.util.stream.IntStream;

/** The models on offer for what happened to a signal on its way into the data. */
enum Recipe {
  RATE(
      "Rate of change",
      "Finds how fast the values change, without the noise that differences would have."),
  ACCELERATION(
      "Acceleration", "Finds the second derivative, such as the acceleration from positions."),
  LAG(
      "Lagging sensor",
      "Finds what a slow sensor or an RC filter was exposed to. One record cannot tell the time constant, so take it from the data sheet or a step test."),
  TWO_SENSORS(
      "Two lagging sensors",
      "The same, from two sensors side by side. If one time constant is known, the data fixes the other."),
  RESONANCE(
      "Resonant sensor",
      "Takes the ringing out of the record of an accelerometer, a load cell or a pressure line. Take its natural frequency and damping from the data sheet or a tap test."),
  CALIBRATION(
      "Calibrated sensor",
      "Finds what a sensor was exposed to, from its certificate: a table whose three columns are the frequency, the gain as a factor, and the phase."),
  BLUR(
      "Gaussian blur",
      "Sharpens a spectrum or a scan. The data cannot tell the blur's width, so measure it on a narrow line."),
  RESPONSE(
      "Measured response",
      "Sharpens a record by the instrument's response to a pulse or a narrow line, from a table in the same coordinate."),
  ABEL(
      "Abel inversion",
      "Finds the inside of a round flame, plasma or beam from a side view, which must reach past its edge."),
  RELAXATION("Relaxation spectrum", "Finds the time constants in a decay or a recovery."),
  IMPEDANCE(
      "Impedance spectrum",
      "Finds the relaxation times in an impedance. The coordinate is the frequency, and the values are the real part."),
  CIRCUIT(
      "Equivalent circuit",
      "Fits an impedance by a resistor in series with arcs, each a resistor beside a capacitor. The coordinate is the frequency, and the values are the real part."),
  SMOOTHING("Noise alone", "Smooths the values, fills their gaps and leaves out their outliers."),
  IMAGE(
      "Picture, Gaussian blur",
      "Sharpens a picture. The data cannot tell the blur's width, so measure it on a small bright spot."),
  IMAGE_RESPONSE(
      "Picture, measured blur",
      "Sharpens a picture by a second one of a single point, with the same pixel size and the point in its middle.");

  /** A table of numbers with this many rows and columns may be a picture. */
  private static final int SMALLEST_PICTURE = 16;

  final String label;
  final String purpose;

  Recipe(String label, String purpose) {
    this.label = label;
    this.purpose = purpose;
  }

  boolean isForPictures() {
    return this == IMAGE || this == IMAGE_RESPONSE;
  }

  boolean takesResponse() {
    return this == RESPONSE || this == CALIBRATION || this == IMAGE_RESPONSE;
  }

  boolean isForImpedances() {
    return this == IMPEDANCE || this == CIRCUIT;
  }

  boolean filters() {
    return this == RESONANCE || this == CALIBRATION;
  }

  /** Returns what a second column holds, or nothing if the model has none. */
  String secondColumn(Draft draft) {
    return isForImpedances() && !draft.table().isComplex(draft.values())
        ? "Imaginary part"
        : this == TWO_SENSORS ? "Second sensor" : "";
  }

  /** Returns whether the data has the shape that the model needs. */
  boolean canTake(Draft draft) {
    if (isForPictures()) {
      int columns = draft.table().columns();
      return draft.isImage()
          || (Math.min(columns, draft.table().rows()) >= SMALLEST_PICTURE
              && draft.table().header().names().isEmpty()
              && IntStream.range(0, columns).allMatch(draft.table()::isNumeric));
    }
    return !draft.isImage()
        && (secondColumn(draft).isEmpty() || !draft.otherColumns().isEmpty())
        && (!isForImpedances() || draft.first() > 0);
  }
}
