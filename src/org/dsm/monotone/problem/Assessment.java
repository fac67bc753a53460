package org.dsm.monotone.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dsm.monotone.inference.Uncertainty;
import org.jspecify.annotations.Nullable;

/**
 * What a run found besides u, and how sure it is.
 *
 * @param noise one entry for each equation; none for exact data
 * @param missing the indices of the data's entries that had no value, ascending
 * @param outliers the indices of those that were left out as outliers, ascending
 * @param whyNoBand a sentence, which is empty if there is a band
 * @param choices statements that would pin what was chosen from the data, as far as the language
 *     can say it, such as {@code noise = sigma(0.3)}
 * @param size the norm of u − start in the space that it was sought in, for an L-curve; or NaN
 * @param gridError the signed effect of the grid on u at each node; null where it is not known
 */
public record Assessment(
    List<FittedConstant> constants,
    List<EquationNoise> noise,
    int[] missing,
    int[] outliers,
    @Nullable Band band,
    String whyNoBand,
    List<String> choices,
    double size,
    double @Nullable [] gridError,
    Answers answers) {
  public static final Assessment NONE =
      new Assessment(List.of(), List.of(), new int[0], new int[0], null, "", List.of(), Double.NaN);

  /** Makes one in which the grid's error is not known. */
  public Assessment(
      List<FittedConstant> constants,
      List<EquationNoise> noise,
      int[] missing,
      int[] outliers,
      @Nullable Band band,
      String whyNoBand,
      List<String> choices,
      double size) {
    this(constants, noise, missing, outliers, band, whyNoBand, choices, size, null, Answers.NONE);
  }

  /** Returns the reports that are numbers, and then the constants. */
  public List<FittedConstant> numbers() {
    return Stream.concat(answers.numbers().stream(), constants.stream()).toList();
  }

  /** Returns those of the missing entries that have a value in the data: the file omits them. */
  public int[] omitted(double[] data) {
    return Arrays.stream(missing).filter(entry -> !Double.isNaN(data[entry])).toArray();
  }

  Assessment withDraws(@Nullable Draws draws) {
    Band other = band == null ? null : new Band(band.lower(), band.upper(), draws);
    return new Assessment(
        constants, noise, missing, outliers, other, whyNoBand, choices, size, gridError, answers);
  }

  public Assessment withAnswers(Answers other) {
    return new Assessment(
        constants, noise, missing, outliers, band, whyNoBand, choices, size, gridError, other);
  }

  /**
   * Returns this with the grid's error, which any band and its draws take as one more deviation.
   */
  public Assessment withGridError(double[] error) {
    return new Assessment(
        constants,
        noise,
        missing,
        outliers,
        band == null ? null : band.widened(error),
        whyNoBand,
        choices,
        size,
        error,
        answers);
  }

  /** Returns the posterior's draws, which every band has until its run is saved. */
  public Optional<Draws> draws() {
    return Optional.ofNullable(band).map(Band::draws);
  }

  Assessment withConstants(List<FittedConstant> others) {
    return new Assessment(
        others, noise, missing, outliers, band, whyNoBand, choices, size, gridError, answers);
  }

  /** A constant with its 95 % interval, whose ends may be infinite, and are NaN if it has none. */
  public record FittedConstant(String name, double value, double lower, double upper) {}

  /**
   * The noise of one equation's samples.
   *
   * @param sigma the root mean square of the samples' standard deviations, in the units of f
   * @param least the smallest of them
   * @param most the largest
   * @param correlation that of neighbouring samples
   * @param growth the power of the signal's size that the deviation grows with: 0, 0.5 or 1
   * @param isStated whether the file gave the level, or else it was estimated
   */
  public record EquationNoise(
      double sigma,
      double least,
      double most,
      double correlation,
      double growth,
      boolean isStated) {}

  /**
   * Limits between which u lies at each node with a probability of 95 %.
   *
   * @param draws from the same posterior. They keep the operator in memory.
   */
  public record Band(double[] lower, double[] upper, @Nullable Draws draws) {
    /** Makes a band without draws, as a saved run has it. */
    public Band(double[] lower, double[] upper) {
      this(lower, upper, null);
    }

    Band widened(double[] error) {
      double[] low = new double[error.length];
      double[] high = new double[error.length];
      for (int i = 0; i < error.length; i++) {
        double half = (upper[i] - lower[i]) / 2;
        double more = Math.hypot(half, Uncertainty.NORMAL * error[i]) - half;
        low[i] = lower[i] - more;
        high[i] = upper[i] + more;
      }
      return new Band(low, high, draws == null ? null : draws.plus(error));
    }
  }
}
