package org.dsm.monotone.ui.wizard;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dsm.monotone.problem.quantity.Quantity;
import org.dsm.monotone.problem.quantity.Units;

/**
 * A number that a model asks for.
 *
 * @param name its name in the operator file
 * @param preset NaN if only the user can know it
 */
record Blank(
    String name, String label, String unit, double preset, boolean isPositive, Fitting fitting) {
  static final String NOISE = "noise";
  static final String ARCS = "arcs";

  /** An estimate of the noise needs this many samples. */
  private static final int FEWEST_TO_ESTIMATE = 10;

  /** A spectrum reaches past the times that were measured by this factor. */
  private static final double REACH = 3;

  /** Whether the data can fix a number, and whether it is asked to at first. */
  enum Fitting {
    NEVER,
    OFFERED,
    USUAL
  }

  /** Returns the blanks of a model. */
  static List<Blank> of(Recipe recipe, Draft draft) {
    Quantity values = draft.quantity(draft.values());
    double samples =
        (double) draft.table().rows() * (recipe.isForPictures() ? draft.table().columns() : 1);
    Blank noise =
        new Blank(
            NOISE,
            "Noise of one sample",
            values.unit(),
            Double.NaN,
            true,
            samples < FEWEST_TO_ESTIMATE ? Fitting.NEVER : Fitting.USUAL);
    return Stream.concat(ofFormula(recipe, draft, values.unit()).stream(), Stream.of(noise))
        .toList();
  }

  private static List<Blank> ofFormula(Recipe recipe, Draft draft, String f) {
    String x = draft.place().unit();
    Blank level = fitted("level", "Value at the start", f, Fitting.USUAL);
    Blank reading = fitted("reading", "Reading at the start", f, Fitting.USUAL);
    Blank before = fitted("level", "Value before the record", "", Fitting.USUAL);
    return switch (recipe) {
      case RATE -> List.of(level);
      case ACCELERATION ->
          List.of(
              level, fitted("speed", "Rate at the start", Units.product(f, x, -1), Fitting.USUAL));
      case LAG -> List.of(size("tau", "Time constant", x, Double.NaN), reading);
      case TWO_SENSORS ->
          List.of(
              size("tau", "First time constant", x, Double.NaN),
              new Blank("tau2", "Second time constant", x, Double.NaN, true, Fitting.USUAL));
      case RESONANCE ->
          List.of(
              size("natural", "Natural frequency", Units.product("1", x, -1), Double.NaN),
              size("damping", "Damping ratio", "", Double.NaN),
              size("sensitivity", "Sensitivity", "", 1),
              before);
      case CALIBRATION ->
          List.of(
              size("frequency_unit", "Unit of its frequencies", Units.product("1", x, -1), 1),
              size("turn", "Whole turn of its phase (360 or 6.2832)", "", Double.NaN),
              before);
      case BLUR -> List.of(size("width", "Full width at half height", x, Double.NaN));
      case RESPONSE -> List.of(fitted("origin", "Place of the pulse in it", x, Fitting.NEVER));
      case ABEL ->
          List.of(
              new Blank(
                  "centre",
                  "Place of the axis",
                  x,
                  draft.first() < draft.extent() && draft.last() > 0
                      ? 0
                      : (draft.first() + draft.last()) / 2,
                  false,
                  Fitting.OFFERED),
              fitted("background", "Background", f, Fitting.OFFERED));
      case RELAXATION -> ofRelaxation(draft, x, f);
      case IMPEDANCE -> ofImpedance(draft, x, f);
      case CIRCUIT ->
          List.of(
              size(ARCS, "Number of arcs", "", 1),
              new Blank(
                  "exponent", "Exponent, under 1 for flat arcs", "", 1, true, Fitting.OFFERED),
              fitted("series", "Series resistance", f, Fitting.USUAL),
              fitted("inductance", "Series inductance", Units.product(f, x, -1), Fitting.USUAL));
      case SMOOTHING -> List.of();
      case IMAGE -> List.of(size("width", "Full width at half height", "pixels", Double.NaN));
      case IMAGE_RESPONSE -> List.of(fitted("dark", "Background of the point", "", Fitting.NEVER));
    };
  }

  private static List<Blank> ofRelaxation(Draft draft, String x, String f) {
    double onset = draft.first() >= 0 && draft.first() < draft.extent() ? 0 : draft.first();
    double soonest =
        Arrays.stream(draft.places()).filter(place -> place > onset).min().orElseThrow() - onset;
    return List.of(
        new Blank("onset", "Start of the relaxation", x, onset, false, Fitting.NEVER),
        size("shortest", "Shortest time constant", x, rounded(soonest)),
        size("longest", "Longest time constant", x, rounded(REACH * (draft.last() - onset))),
        fitted("offset", "Offset", f, Fitting.USUAL));
  }

  private static List<Blank> ofImpedance(Draft draft, String x, String f) {
    double turn = OperatorText.isAngular(draft) ? 1 : 2 * Math.PI;
    return List.of(
        size(
            "shortest",
            "Shortest time constant",
            Units.product("1", x, -1),
            rounded(1 / (REACH * turn * draft.last()))),
        size(
            "longest",
            "Longest time constant",
            Units.product("1", x, -1),
            rounded(REACH * REACH / (turn * draft.first()))),
        fitted("series", "Series resistance", f, Fitting.USUAL),
        fitted("inductance", "Series inductance", Units.product(f, x, -1), Fitting.USUAL));
  }

  private static Blank fitted(String name, String label, String unit, Fitting fitting) {
    return new Blank(name, label, unit, fitting == Fitting.USUAL ? Double.NaN : 0, false, fitting);
  }

  private static Blank size(String name, String label, String unit, double preset) {
    return new Blank(name, label, unit, preset, true, Fitting.NEVER);
  }

  static double rounded(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(2)).doubleValue()
        : Double.NaN;
  }

  /** Returns whether a fit climbs from the given number, which must therefore be near. */
  boolean needsStart() {
    return name.equals("centre");
  }

  /** Reads a typed number, with either decimal mark; NaN if it is none, or could be two. */
  static double parse(String typed) {
    String text = typed.strip().replace('−', '-');
    boolean mayGroupThousands = text.matches("[+-]?[1-9]\\d{0,2},\\d{3}");
    double value =
        !mayGroupThousands && text.matches("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d+)?")
            ? Double.parseDouble(text.replace(',', '.'))
            : Double.NaN;
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
