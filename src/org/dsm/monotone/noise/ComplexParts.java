package org.dsm.monotone.noise;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;

/**
 * The likelihood of one part of complex data, which the other part informs: they share the shape of
 * their noise, and its level too unless the data clearly says otherwise.
 */
record ComplexParts(NoiseLikelihood own, NoiseLikelihood other) implements NoiseLikelihood {
  /** Returns an equation's likelihood, with that of its other part if it has the same samples. */
  static NoiseLikelihood of(NoiseModel model, int equation, IntFunction<NoiseLikelihood> each) {
    int other = equation ^ 1;
    return model.samples().isComplex()
            && Arrays.equals(model.series(equation).ranks(), model.series(other).ranks())
        ? new ComplexParts(each.apply(equation), each.apply(other))
        : each.apply(equation);
  }

  @Override
  public LevelLikelihood rate(Autoregression noise) {
    return own.rate(noise).beside(other.rate(noise));
  }

  @Override
  public boolean explainAnomalies(Autoregression noise, double deviations) {
    boolean found = own.explainAnomalies(noise, deviations);
    return other.explainAnomalies(noise, deviations) || found;
  }

  @Override
  public BitSet outliers() {
    return own.outliers();
  }

  @Override
  public boolean isThorough() {
    return own.isThorough();
  }
}
