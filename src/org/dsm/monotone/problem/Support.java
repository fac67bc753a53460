package org.dsm.monotone.problem;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.dsm.monotone.noise.NoiseModel;
import org.dsm.monotone.noise.Series;
import org.dsm.monotone.space.Vectors;

/** Weighs two models of the same data by Akaike's criterion, corrected for few samples. */
public final class Support {
  /** Differences of the criterion below which chance may well decide, and above which it cannot. */
  private static final double SLIGHT = 4;

  private static final double STRONG = 10;

  private Support() {}

  /** Returns the criterion of a fit with so many degrees of freedom, or NaN if it has too many. */
  static Answers.Score score(NoiseModel noise, double[] data, double[] fitted, double freedom) {
    double[] whitened = noise.whitened(Vectors.sum(data, -1, fitted));
    double score = 0;
    for (int equation = 0; equation < noise.shapes().size(); equation++) {
      Series series = noise.series(equation);
      double[] errors = series.pick(whitened);
      double correlation = noise.shapes().get(equation).correlation();
      double variance = Vectors.dot(errors, errors) / errors.length;
      score += errors.length * Math.log(2 * Math.PI * Math.E * variance);
      score += (errors.length - 1) * Math.log1p(-correlation * correlation);
      score -= 2 * Arrays.stream(noise.weights(series)).map(Math::log).sum();
    }
    // An outlier costs the naming of its row, and of its value anywhere in the data's range.
    DoubleSummaryStatistics range =
        Arrays.stream(data).filter(Double::isFinite).summaryStatistics();
    int count = noise.count();
    score +=
        2 * noise.outliers().cardinality() * Math.log(count * (range.getMax() - range.getMin()));
    double all = freedom + noise.shapes().size();
    long checksum =
        Arrays.stream(data)
            .filter(Double::isFinite)
            .mapToLong(Double::doubleToLongBits)
            .reduce(0, (sum, bits) -> 31 * sum + (bits ^ (bits >>> 32)));
    return new Answers.Score(
        count > all + 1 ? score + 2 * all * count / (count - all - 1) : Double.NaN, checksum);
  }

  /**
   * Says which of two named runs the data favours, if they fit the same data and can be weighed.
   */
  public static Optional<String> between(String first, Result one, String second, Result other) {
    Answers.Score own = one.assessment().answers().score();
    Answers.Score rival = other.assessment().answers().score();
    double difference = own.akaike() - rival.akaike();
    if (!Double.isFinite(difference) || own.data() != rival.data()) {
      return Optional.empty();
    }
    String better = difference < 0 ? first : second;
    String worse = difference < 0 ? second : first;
    double size = Math.abs(difference);
    return Optional.of(
        size < SLIGHT
            ? "The data cannot tell %s from %s: for their complexity, both fit about equally well."
                .formatted(first, second)
            : size < STRONG
                ? "The data favours %s over %s, by about %s to 1."
                    .formatted(better, worse, Math.round(Math.exp(size / 2)))
                : "The data strongly favours %s over %s, by more than 100 to 1."
                    .formatted(better, worse));
  }
}
