package org.dsm.monotone.noise;

import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dsm.monotone.linalg.Tridiagonal.Terms;
import org.dsm.monotone.space.Norm;
import org.dsm.monotone.space.Vectors;

/**
 * Improves on a noise by what a fit leaves of the data.
 *
 * @param isFloored whether a small misfit must not lower the deviations
 * @param ceiling the highest δ that an estimate may rise to
 */
public record NoiseRevision(Norm norm, boolean isFloored, double ceiling, boolean keepsOutliers) {
  /** The norm of N draws stays within 3/√(2N) of its mean with a probability of 99.9 %. */
  private static final double UNLUCKY = 3;

  /** With a smaller share of the samples left over, they could lead the level to 0. */
  private static final double MANY_LEFT = 0.25;

  /**
   * What a fit leaves of the data.
   *
   * @param values F(u) − f at every sample
   * @param freedom its degrees of freedom, if they are known
   */
  public record Misfit(double[] values, OptionalDouble freedom) {}

  /** Returns the noise to fit with again, if a fit shows that it was not right. */
  public Optional<Noise> revised(Noise noise, Misfit misfit) {
    NoiseModel model = noise.model();

    boolean isStated = noise.statement() instanceof NoiseStatement.Deviations;
    if ((isStated || misfit.freedom().isEmpty()) && !model.outliers().isEmpty()) {
      BitSet outliers = Outliers.by(misfit.values(), model);
      if (!isStated) {
        // A fit of unknown freedom can clear a sample, but its misfit convicts none.
        outliers.and(model.outliers());
      }
      return Optional.of(noise.leavingOut(outliers))
          .filter(unused -> !outliers.equals(model.outliers()));
    }
    if (!noise.isEstimated() || misfit.freedom().isEmpty()) {
      return Optional.empty();
    }
    Optional<NoiseModel> level = isFloored ? Optional.empty() : withoutFalseGrowth(model, misfit);
    NoiseModel next =
        level.orElseGet(
            () -> keepsOutliers ? model : model.leavingOut(Outliers.by(misfit.values(), model)));
    if (level.isEmpty() && next.outliers().equals(model.outliers())) {
      double factor =
          Math.sqrt((squares(model, misfit) + misfit.freedom().orElseThrow()) / model.count());
      if ((isFloored && factor < 1)
          || Math.abs(Math.log(factor))
              < Math.max(WorkingData.SETTLED, UNLUCKY / Math.sqrt(2.0 * model.count()))) {
        return Optional.empty();
      }
      // Where many samples are left over, they alone tell the level, and one more fit will do.
      double left = model.count() - misfit.freedom().orElseThrow();
      next =
          model.scaled(
              left > MANY_LEFT * model.count() ? Math.sqrt(squares(model, misfit) / left) : factor);
    }
    return Optional.of(noise.estimatedAs(next, uncertainty(next, misfit)));
  }

  /**
   * Detail that is confined to where the signal is large passes for growing noise, until a fit with
   * envelopes and features has explained it.
   */
  private static Optional<NoiseModel> withoutFalseGrowth(NoiseModel model, Misfit misfit) {
    for (int equation = 0; equation < model.shapes().size(); equation++) {
      NoiseShape shape = model.shapes().get(equation);
      if (shape.growth() != 0) {
        Series series = model.series(equation);
        double[] errors = series.pick(misfit.values());
        double[] growing = model.deviations(series);
        Terms level = termsOf(errors, Vectors.filled(errors.length, 1), series, shape);
        if (level.profiled(errors.length)
            > termsOf(errors, growing, series, shape).profiled(errors.length)) {
          double left =
              Math.max(1, errors.length * (1 - misfit.freedom().orElseThrow() / model.count()));
          return Optional.of(
              model.levelled(equation, Math.sqrt(level.squares() / left), shape.correlation()));
        }
      }
    }
    return Optional.empty();
  }

  private static Terms termsOf(
      double[] errors, double[] deviations, Series series, NoiseShape shape) {
    return new Autoregression(deviations, series.ranks(), shape.correlation()).terms(errors);
  }

  /** Returns the noise with δ as the norm that its draws most likely have, given the last fit. */
  public Noise settled(Noise noise, Misfit misfit) {
    NoiseModel model = noise.model();
    boolean isNormKnown =
        noise.statement() instanceof NoiseStatement.Level
            || noise.statement() instanceof NoiseStatement.Simulated;
    if (isNormKnown || noise.isRefuted()) {
      return noise;
    }
    double expected = model.sigma() * model.ofOne(norm);
    SeenLevel seen = noise.seen();
    if (misfit.freedom().isPresent()) {
      double left = norm.of(model.samples(), model.whitened(misfit.values()));
      double taken = expected * Math.sqrt(misfit.freedom().orElseThrow() / model.count());
      seen = new SeenLevel(Math.hypot(left, taken), uncertainty(model, misfit));
    }
    if (seen == null) {
      return noise;
    }
    double delta =
        noise.isEstimated()
            ? Math.min(ceiling, seen.safe())
            : Math.max(expected, Math.min(seen.safe(), mostAllowed(noise)));
    return noise.at(model, delta, noise.isEstimated() ? null : seen);
  }

  /** Returns the highest δ that an unlucky draw of stated deviations explains. */
  public double mostAllowed(Noise noise) {
    boolean isExpected =
        noise.statement() instanceof NoiseStatement.Deviations
            || noise.statement() instanceof NoiseStatement.Counts;
    NoiseModel model = noise.model();
    return isExpected
        ? model.sigma() * model.ofOne(norm) * (1 + UNLUCKY / Math.sqrt(2.0 * model.count()))
        : noise.delta();
  }

  private static double uncertainty(NoiseModel model, Misfit misfit) {
    double left = Math.max(1, model.count() - misfit.freedom().orElseThrow());
    return Math.sqrt((1 / left - 1.0 / model.count()) / 2);
  }

  private static double squares(NoiseModel model, Misfit misfit) {
    double[] whitened = model.whitened(misfit.values());
    return Vectors.dot(whitened, whitened) / Math.pow(model.sigma(), 2);
  }
}
