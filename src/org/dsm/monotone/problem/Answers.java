package org.dsm.monotone.problem;

import java.util.List;
import org.dsm.monotone.problem.Assessment.FittedConstant;
import org.dsm.monotone.space.Samples;

/**
 * What a run has to quote. Intervals are those of 95 %, or the grid's error if the data is exact,
 * and are NaN where there are none.
 *
 * @param numbers the reports that are numbers, in the order of the text; NaN if one has no value
 * @param correlations of each pair of constants; empty if they are not known
 * @param fitBand half the width of the fitted curve's band at each entry of the data; or empty
 */
public record Answers(
    List<FittedConstant> numbers,
    List<Curve> curves,
    List<Mark> marks,
    double[][] correlations,
    double[] fitBand,
    Score score,
    List<Spectrum> spectra) {
  public static final Answers NONE =
      new Answers(
          List.of(), List.of(), List.of(), new double[0][], new double[0], Score.NONE, List.of());

  /**
   * How well a model does for its complexity.
   *
   * @param akaike Akaike's criterion, of which the lower is better; or NaN
   * @param data a checksum of the values that were fitted, since only fits of the same compare
   */
  public record Score(double akaike, long data) {
    public static final Score NONE = new Score(Double.NaN, 0);
  }

  /** A report that depends on one coordinate or two, each given at every point. */
  public record Curve(
      String name,
      List<Samples.Coordinate> places,
      double[] values,
      double[] lower,
      double[] upper) {}

  /**
   * Where a report was read off an unknown function along a line.
   *
   * @param height of a peak, which has no length, or of a width; NaN for an area
   */
  public record Mark(String name, int field, double from, double to, double height) {}

  Answers withScore(Score other) {
    return new Answers(numbers, curves, marks, correlations, fitBand, other, spectra);
  }

  Answers withCorrelations(double[][] others) {
    return new Answers(numbers, curves, marks, others, fitBand, score, spectra);
  }

  Answers withSpectra(List<Spectrum> others) {
    return new Answers(numbers, curves, marks, correlations, fitBand, score, others);
  }

  /** Returns this with other curves and another band, which are all that is large in it. */
  public Answers withArrays(List<Curve> otherCurves, double[] otherBand) {
    return new Answers(numbers, otherCurves, marks, correlations, otherBand, score, spectra);
  }
}
