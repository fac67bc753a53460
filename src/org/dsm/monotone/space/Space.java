package org.dsm.monotone.space;

/** Arrays of one length, with the weighted inner product ⟨u, v⟩ = Σ wᵢuᵢvᵢ. */
public sealed interface Space permits Grid, Samples {
  /** Returns the weights, which the caller must not change. */
  double[] weights();

  /** Returns the sum of the weights. */
  double volume();

  /** Names an entry by its place, such as "x = 0.5, y = 1". */
  String describe(int index);

  default int size() {
    return weights().length;
  }

  default double dot(double[] u, double[] v) {
    return Vectors.dot(weights(), u, v);
  }

  default double norm(double[] u) {
    return Vectors.root(dot(u, u), u, this::dot);
  }

  /** Returns ‖u − v‖. */
  default double distance(double[] u, double[] v) {
    double[] weights = weights();
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      double difference = u[i] - v[i];
      sum += weights[i] * difference * difference;
    }
    return Math.sqrt(sum);
  }
}
