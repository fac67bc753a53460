package org.dsm.monotone.noise;

/** What a file says of the noise. */
public sealed interface NoiseStatement {
  /** Returns the option that says it. */
  String kind();

  /** The data is exact. */
  record Exact() implements NoiseStatement {
    @Override
    public String kind() {
      return "none";
    }
  }

  /** All is to be read off the data. */
  record Estimated() implements NoiseStatement {
    @Override
    public String kind() {
      return "estimate";
    }
  }

  /** White noise of this norm was added to exact data. */
  record Simulated(double delta) implements NoiseStatement {
    @Override
    public String kind() {
      return "simulate";
    }
  }

  /** The noise is said to have this norm. */
  record Level(String kind, double delta) implements NoiseStatement {}

  /** The standard deviation of each sample, or one for all. */
  record Deviations(double[] values) implements NoiseStatement {
    @Override
    public String kind() {
      return "sigma";
    }
  }

  /** Poisson noise, whose variance is F(u). */
  record Counts() implements NoiseStatement {
    @Override
    public String kind() {
      return "counts";
    }
  }
}
