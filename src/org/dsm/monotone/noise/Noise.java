package org.dsm.monotone.noise;

import java.util.BitSet;
import org.dsm.monotone.space.Norm;
import org.jspecify.annotations.Nullable;

/**
 * The noise as a run treats it.
 *
 * @param model by which the samples are weighted
 * @param delta the level δ of the whitened noise, in the residual's norm
 * @param seen the level that the data shows, if it shows one
 * @param norm that of the residual
 */
public record Noise(
    NoiseStatement statement, NoiseModel model, double delta, @Nullable SeenLevel seen, Norm norm) {
  public boolean isPresent() {
    return delta > 0;
  }

  public boolean isEstimated() {
    return statement instanceof NoiseStatement.Estimated;
  }

  /**
   * Returns the whitened noise's deviation in one sample: as the data shows it, if that is more.
   */
  public double sigma() {
    return model.sigma() * (seen != null && isUnderstated() ? seen.delta() / delta : 1);
  }

  /** Returns whether the data shows more noise than δ. */
  public boolean isUnderstated() {
    return seen != null && seen.lowest() > delta;
  }

  /** Returns whether δ lies so far below the noise that a run must not head for it. */
  public boolean isRefuted() {
    return seen != null && seen.isFarAbove(delta);
  }

  /** Returns whether much of a stated norm δ is not white, so that it would pass for signal. */
  public boolean isColoured() {
    return seen != null && statement instanceof NoiseStatement.Level && seen.isFarBelow(delta);
  }

  /** Returns this with other outliers, and with its levels in step. */
  Noise leavingOut(BitSet outliers) {
    return under(model.leavingOut(outliers));
  }

  /** Returns this with other weights, and with its levels in step. */
  Noise under(NoiseModel other) {
    double share = other.sigma() * other.ofOne(norm) / (model.sigma() * model.ofOne(norm));
    return at(
        other,
        share * delta,
        seen == null ? null : new SeenLevel(share * seen.delta(), seen.uncertainty()));
  }

  /** Returns the same statement with another model and other levels. */
  Noise at(NoiseModel other, double level, @Nullable SeenLevel shown) {
    return new Noise(statement, other, level, shown, norm);
  }

  /** Returns the same statement with a model that was estimated, to a relative standard error. */
  Noise estimatedAs(NoiseModel other, double uncertainty) {
    SeenLevel shown = new SeenLevel(other.sigma() * other.ofOne(norm), uncertainty);
    return at(other, shown.safe(), shown);
  }

  /** Returns this as exact data, with the same gaps. */
  public Noise without() {
    return new Noise(
        new NoiseStatement.Exact(), model.with(0).leavingOut(new BitSet()), 0, null, norm);
  }
}
