package org.dsm.monotone.inference.dense;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dsm.monotone.linalg.ScalarSearch;
import org.dsm.monotone.space.Combination;
import org.dsm.monotone.space.Vectors;

/** The solutions of priors that the data hardly tells apart. Their mean errs less than any one. */
final class Mixture {
  private static final int BISECTIONS = 8;

  private final List<Component> components;
  private final List<Member> others;

  /** A solution with the logarithm of its weight in the mean. */
  record Member(double[] values, double logWeight) {}

  /** Takes further solutions whose priors have no room for what F cannot see, and so no band. */
  Mixture(List<Component> components, List<Member> others) {
    this.components = components;
    this.others = others;
  }

  /** Returns the mixture with a function added to every solution. */
  Mixture shifted(double[] shift) {
    return new Mixture(
        components.stream().map(c -> c.shifted(shift)).toList(),
        others.stream()
            .map(one -> new Member(Vectors.sum(one.values, 1, shift), one.logWeight))
            .toList());
  }

  List<Component> components() {
    return components;
  }

  /** Returns the share of each component in the band. */
  double[] sharesInBand() {
    return components.size() == 1
        ? new double[] {1}
        : shares(components.stream().mapToDouble(Component::logWeightInBand).toArray());
  }

  /** Returns the component that counts most. */
  Optional<Component> leader() {
    return components.stream().max(Comparator.comparingDouble(Component::logWeight));
  }

  /** Returns the mean if it fits, or else the first fit on the way to the solutions that do. */
  Optional<double[]> meanThat(Predicate<double[]> fits) {
    List<Member> all =
        Stream.concat(
                components.stream().map(c -> new Member(c.values(), c.logWeight())),
                others.stream())
            .filter(one -> Double.isFinite(one.logWeight))
            .toList();
    Optional<double[]> ofAll = mean(all);
    if (ofAll.isEmpty() || fits.test(ofAll.get())) {
      return ofAll;
    }
    return mean(all.stream().filter(one -> fits.test(one.values)).toList())
        .filter(fits)
        .flatMap(inside -> lastFit(inside, ofAll.get(), fits));
  }

  private static Optional<double[]> lastFit(double[] from, double[] to, Predicate<double[]> fits) {
    double[] way = Vectors.sum(to, -1, from);
    return ScalarSearch.furthest(
        from, 1, 1, BISECTIONS, (inside, share) -> Vectors.sum(inside, share, way), fits);
  }

  private static Optional<double[]> mean(List<Member> some) {
    if (some.isEmpty()) {
      return Optional.empty();
    }
    double[] mean = new double[some.get(0).values.length];
    Combination.add(
        mean,
        shares(some.stream().mapToDouble(Member::logWeight).toArray()),
        some.stream().map(Member::values).toArray(double[][]::new),
        some.size());
    return Optional.of(mean);
  }

  private static double[] shares(double[] logWeights) {
    double top = Arrays.stream(logWeights).max().orElse(0);
    double[] shares = Arrays.stream(logWeights).map(weight -> Math.exp(weight - top)).toArray();
    Vectors.scale(1 / Arrays.stream(shares).sum(), shares, shares);
    return shares;
  }
}
