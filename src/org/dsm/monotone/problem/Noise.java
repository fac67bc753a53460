package org.dsm.monotone.problem;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.problem.settings.Option;
import org.dsm.monotone.problem.settings.Settings;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Scatter;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The noise level of a problem, and how it compares with what the data shows.
 *
 * @param kind the option that it comes from
 * @param data f, with any simulated noise
 * @param delta the level δ in the residual's norm
 * @param sigma the same level as the standard deviation of one sample
 * @param seen the level that the data's scatter shows, if that is white noise and δ is a claim
 */
record Noise(String kind, double[] data, double delta, double sigma, @Nullable Seen seen) {
  private static final String BY_CORNER = "estimate by the L-curve";

  /** Scatter below this share of the data is the rounding of a computed signal. */
  private static final double NEGLIGIBLE = 1e-9;

  private static final double FAR = 0.8;
  private static final double SAFE_ERRORS = 1.5;

  /** A level that was read off the data, with its relative standard error. */
  record Seen(double delta, double uncertainty) {
    static Seen of(Scatter scatter, double normOfOne) {
      return new Seen(scatter.sigma() * normOfOne, scatter.uncertainty());
    }

    static Seen between(double likeliest, double safe) {
      return new Seen(likeliest, (safe / likeliest - 1) / SAFE_ERRORS);
    }

    double lowest() {
      return delta * (1 - 2 * uncertainty);
    }

    /**
     * Returns a level that the true one is unlikely to exceed, since too low is the costly side.
     */
    double safe() {
      return delta * (1 + SAFE_ERRORS * uncertainty);
    }

    boolean isFarAbove(double level) {
      return level < FAR * lowest();
    }

    boolean isFarBelow(double level) {
      return safe() < FAR * FAR * level;
    }
  }

  static Noise of(Settings settings, Grid grid, double[] data, boolean isMeasured) {
    Option option = settings.noise();
    String kind = option.is(Option.UNSET) ? (isMeasured ? "estimate" : "none") : option.name();
    double one = settings.norm().ofOne(grid);
    double size = settings.norm().of(grid, data);
    if (!Double.isFinite(size)) {
      throw new InvalidInputException(
          Code.NOT_FINITE, option.span(), "The data is too large to square. Use larger units.");
    }
    return switch (kind) {
      case "none" -> new Noise(kind, data, 0, 0, null);
      case "simulate" -> simulate(settings, grid, data, option.get("level") * size);
      case "estimate" -> estimate(option, grid, data, one, size);
      default -> stated(option, grid, data, one, size);
    };
  }

  boolean isPresent() {
    return delta > 0;
  }

  boolean isSimulated() {
    return kind.equals("simulate");
  }

  boolean isEstimated() {
    return isFromScatter() || kind.equals(BY_CORNER);
  }

  /** Returns whether the level is an estimate that was not raised to the L-curve's corner. */
  boolean isFromScatter() {
    return kind.equals("estimate");
  }

  Noise without() {
    return new Noise("none", data, 0, 0, null);
  }

  /** Returns the same level beside another finding on what the data shows, or none. */
  Noise against(@Nullable Seen other) {
    return new Noise(kind, data, delta, sigma, other);
  }

  Noise estimatedAs(Seen better) {
    return new Noise(kind, data, better.safe(), sigmaOf(better.safe()), better);
  }

  Noise atCorner(double level) {
    return new Noise(BY_CORNER, data, level, sigmaOf(level), null);
  }

  /**
   * Returns whether the noise is known not to be white, so that some of it would pass for signal.
   */
  boolean isColoured() {
    return kind.equals(BY_CORNER) || (seen != null && seen.isFarBelow(delta));
  }

  /** Returns the standard deviation that belongs to another level. */
  double sigmaOf(double level) {
    return sigma * level / delta;
  }

  private static Noise simulate(Settings settings, Grid grid, double[] clean, double delta) {
    // Random's algorithm is specified, so a seed gives the same noise on every Java.
    Random random = new Random((long) settings.noise().find("seed").orElse(1));
    double[] data = new double[clean.length];
    Arrays.setAll(data, i -> random.nextGaussian());
    Vectors.addScaled(clean, delta / settings.norm().of(grid, data), data, data);
    return new Noise("simulate", data, delta, delta / settings.norm().ofOne(grid), null);
  }

  private static Noise estimate(Option option, Grid grid, double[] data, double one, double size) {
    Optional<Scatter> scatter = Scatter.of(grid, data);
    if (scatter.isEmpty() && !option.is(Option.UNSET)) {
      throw new InvalidInputException(
          Code.INVALID_VALUE,
          option.span(),
          "There are too few samples to estimate the noise. State it, such as noise = 1%, or write noise = none.",
          Fix.replace("Change to none", option.span(), "none"));
    }
    // The entries of a vector in Rⁿ need not be related, and then their scatter is not noise.
    return scatter
        .filter(found -> grid.isContinuous() || (found.isWhite() && found.sigma() * one < size / 4))
        .map(found -> Seen.of(found, one))
        .filter(seen -> seen.delta() > NEGLIGIBLE * size)
        .map(seen -> new Noise("estimate", data, seen.safe(), seen.safe() / one, seen))
        .orElse(new Noise("none", data, 0, 0, null));
  }

  private static Noise stated(Option option, Grid grid, double[] data, double one, double size) {
    double stated =
        switch (option.name()) {
          case "absolute" -> option.get("delta");
          case "sigma" -> option.get("s") * one;
          default -> option.get("level") * size;
        };
    Seen seen =
        Scatter.of(grid, data)
            .filter(found -> stated > 0 && grid.isContinuous())
            .filter(found -> found.isWhite() || found.sigma() * one < stated / 2)
            .map(found -> Seen.of(found, one))
            .orElse(null);
    double delta = stated;
    if (seen != null && option.is("sigma")) {
      // The norm of N draws lies within a few times 1/√(2N) of its mean; the data tells where.
      delta =
          Math.max(stated, Math.min(seen.safe(), stated * (1 + 3 / Math.sqrt(2.0 * data.length))));
    }
    return new Noise(option.name(), data, delta, delta / one, seen);
  }
}
