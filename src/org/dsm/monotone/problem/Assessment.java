package org.dsm.monotone.problem;

import java.util.List;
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
 */
public record Assessment(
    List<FittedConstant> constants,
    List<EquationNoise> noise,
    int[] missing,
    int[] outliers,
    @Nullable Band band,
    String whyNoBand,
    List<String> choices,
    double size) {
  public static final Assessment NONE =
      new Assessment(List.of(), List.of(), new int[0], new int[0], null, "", List.of(), Double.NaN);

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

  /** Limits between which u lies at each node with a probability of 95 %. */
  public record Band(double[] lower, double[] upper) {}
}
