package org.dsm.monotone.noise;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * How likely the samples are, given F(u). Fits know only Gaussian noise, so any other likelihood is
 * met by fitting its {@link WorkingData} again until they settle, as in iteratively reweighted
 * least squares.
 */
public interface Likelihood {
  Likelihood GAUSSIAN = (data, predicted) -> data;

  /** Returns the data whose Gaussian likelihood is most like this one near a prediction. */
  WorkingData near(WorkingData data, double[] predicted);

  /** Returns the entries that only limit F(u), and so say nothing of the noise. */
  default BitSet censored() {
    return new BitSet();
  }

  /** Returns the first likelihood that claims some data. */
  static Likelihood of(WorkingData data) {
    return Stream.<Function<WorkingData, Optional<Likelihood>>>of(Poisson::of, Censored::of)
        .flatMap(kind -> kind.apply(data).stream())
        .findFirst()
        .orElse(GAUSSIAN);
  }
}
