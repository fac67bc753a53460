package org.dsm.monotone.operator.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.formula.Sampler;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.graph.Places;
import org.dsm.monotone.operator.linear.SampledSweepMap;
import org.dsm.monotone.operator.linear.SparseMatrix;
import org.dsm.monotone.operator.linear.SumMap;
import org.dsm.monotone.operator.quadrature.AdaptiveRule;
import org.dsm.monotone.operator.quadrature.Cells;
import org.dsm.monotone.operator.quadrature.SampleQuadrature;
import org.dsm.monotone.operator.quadrature.Stretches;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;

/**
 * Applies, at samples, a kernel that is a short sum of products p(x)·q(y), everywhere or on each
 * side of y = x. The inner nodes or cells of its {@link Stretches} are summed by the factors, or by
 * sweeps if the stretches move; their edges are a sparse matrix.
 */
final class SampledFactors {
  /** The nodes at which a function of x is looked at, to tell whether it rises. */
  private static final int HULL_NODES = 1025;

  /** The room, for each sample, of a stretch's ends and of the entries at its edges. */
  private static final long STRETCH_ROOM = 12;

  /**
   * The kernel in a stretch, and for each sample its first inner node and the one after its last.
   */
  private record Stretch(Term kernel, int[] from, int[] to) {
    IntStream filled() {
      return IntStream.range(0, from.length).filter(sample -> from[sample] < to[sample]);
    }

    IntSummaryStatistics among(int[] ends) {
      return filled().map(sample -> ends[sample]).summaryStatistics();
    }
  }

  private final SampleQuadrature quadrature;
  private final List<Stretch> stretches;
  private final SparseMatrix edges;
  private final Budget budget;
  private final double[] x;
  private final double[] nodes;

  private SampledFactors(
      SampleQuadrature quadrature, List<Stretch> stretches, SparseMatrix edges, Budget budget) {
    this.quadrature = quadrature;
    this.stretches = stretches;
    this.edges = edges;
    this.budget = budget;
    x = quadrature.points().values(0);
    nodes = quadrature.axis().nodes();
  }

  /**
   * Lays out the rows, unless the kernel is singular or has other breaks, or limits are reversed.
   */
  static Optional<SampledFactors> of(SampleQuadrature quadrature, Budget budget) {
    int count = quadrature.points().count();
    if (quadrature.isSingular()
        || !List.of(Variables.X).containsAll(quadrature.breaks())
        || !budget.fits(2 * STRETCH_ROOM * count)) {
      return Optional.empty();
    }
    List<Stretch> stretches =
        kernels(quadrature).stream()
            .map(kernel -> new Stretch(kernel, new int[count], new int[count]))
            .toList();
    Stretches rule = quadrature.stretches();
    SparseMatrix.Builder edges = new SparseMatrix.Builder(count, quadrature.axis().size(), count);
    Sampler.Shares entries = edges::add;
    for (int sample = 0; sample < count; sample++) {
      budget.checkCancelled();
      int sign = rule.moveTo(sample).sign();
      for (int k = 0; k < stretches.size(); k++) {
        if (sign < 0 && rule.from(k) < rule.to(k)) {
          return Optional.empty();
        }
        stretches.get(k).from[sample] = rule.from(k);
        stretches.get(k).to[sample] = rule.to(k);
      }
      rule.addEdges(entries);
      edges.endRow();
    }
    List<Stretch> used =
        stretches.stream().filter(stretch -> stretch.filled().findAny().isPresent()).toList();
    return Optional.of(edges.build())
        .filter(matrix -> isFinite(matrix.transposed().nz_values))
        .map(matrix -> new SampledFactors(quadrature, used, matrix, budget));
  }

  private static List<Term> kernels(SampleQuadrature quadrature) {
    if (quadrature.breaks().isEmpty()) {
      return List.of(quadrature.kernel());
    }
    DoubleSummaryStatistics both =
        DoubleStream.concat(
                Arrays.stream(quadrature.points().values(0)),
                Arrays.stream(quadrature.axis().nodes()))
            .summaryStatistics();
    Axis hull = Axis.even("", both.getMin(), both.getMax(), HULL_NODES);
    return Stream.of(Branch.values()).map(branch -> branch.of(quadrature.kernel(), hull)).toList();
  }

  /** Returns the form whose factors are read off the formula. */
  Optional<Form> exact() {
    return build(
        FactoredForm.EXACT,
        kernel ->
            Separation.ofArguments(kernel, quadrature.axis())
                .filter(products -> budget.fits(3L * products.size() * (x.length + nodes.length)))
                .map(
                    products ->
                        products.stream().map(product -> Factor.at(x, nodes, product)).toList()));
  }

  /** Returns the form whose factors come from cross approximation. */
  Optional<Form> approximate() {
    if (quadrature.isProduct()) {
      return Optional.empty();
    }
    // On a logarithmic axis the weights span decades, and the tolerance must hold after them.
    boolean weighted = quadrature.axis().kind() == Axis.Kind.LOGARITHMIC;
    Places sources = Places.ofNodes(Grid.of(quadrature.axis())).asSources();
    return build(
        FactoredForm.APPROXIMATE,
        kernel ->
            CrossApproximation.of(
                    weighted ? Terms.multiply(kernel, Variables.Y) : kernel,
                    quadrature.points(),
                    sources,
                    budget)
                .map(factors -> weighted ? factors.stream().map(this::overY).toList() : factors));
  }

  private Factor overY(Factor factor) {
    Arrays.setAll(factor.q(), node -> factor.q()[node] / nodes[node]);
    return factor;
  }

  private Optional<Form> build(String kind, Function<Term, Optional<List<Factor>>> factoring) {
    List<SampledSweepMap.Sweep> sweeps = new ArrayList<>();
    for (Stretch stretch : stretches) {
      Optional<List<Factor>> factors =
          factoring
              .apply(stretch.kernel)
              .filter(found -> budget.fits(3L * found.size() * (x.length + nodes.length)));
      if (factors.isEmpty()) {
        return Optional.empty();
      }
      addSweeps(stretch, factors.get(), sweeps);
    }
    if (!sweeps.stream()
        .allMatch(sweep -> isFinite(sweep.p()) && isFinite(sweep.q()) && isFinite(sweep.r()))) {
      return Optional.empty();
    }
    String origin = quadrature.isProduct() ? "product integration of a " + kind : kind;
    boolean whole =
        quadrature.limits().isFixed()
            && quadrature.breaks().isEmpty()
            && sweeps.stream()
                .allMatch(sweep -> Arrays.stream(sweep.decay()).allMatch(d -> d == 1));
    Form form =
        whole
            ? FactoredForm.lowRank(
                sweeps.stream().map(SampledSweepMap.Sweep::p).toList(),
                sweeps.stream().map(SampledFactors::byNode).toList(),
                Math.max(x.length, nodes.length),
                origin)
            : new Form(new SampledSweepMap(sweeps, nodes.length), origin + ", by sweeps, O(M + N)");
    return Optional.of(
        edges.transposed().nz_length == 0
            ? form
            : new Form(new SumMap(form.map(), edges, x.length, nodes.length), form.name()));
  }

  private static double[] byNode(SampledSweepMap.Sweep sweep) {
    for (int node = 1; node < sweep.r().length; node++) {
      sweep.q()[node] += sweep.r()[node - 1];
    }
    return sweep.q();
  }

  /** A sum starts at a stretch's fixed end. If both ends move, it is read twice and subtracted. */
  private void addSweeps(
      Stretch stretch, List<Factor> factors, List<SampledSweepMap.Sweep> sweeps) {
    IntSummaryStatistics from = stretch.among(stretch.from);
    IntSummaryStatistics to = stretch.among(stretch.to);
    boolean fixedStart = from.getMin() == from.getMax();
    boolean fixedEnd = to.getMin() == to.getMax();
    int[] last = nodesBy(stretch.to, -1);
    int[] first = nodesBy(stretch.from, 0);
    for (Factor factor : factors) {
      boolean upward = fixedStart || (!fixedEnd && factor.rate() <= 0);
      double[] anchors = anchors(upward);
      AdaptiveRule.Moments q = weights(factor, anchors, from.getMin(), to.getMax());
      double[] decay = new double[nodes.length - 1];
      Arrays.setAll(
          decay, k -> Math.exp((upward ? 1 : -1) * factor.rate() * (anchors[k + 1] - anchors[k])));
      int[] far = upward ? last : first;
      sweeps.add(
          new SampledSweepMap.Sweep(
              upward, q.own(), q.next(), decay, far, reading(stretch, factor, anchors, far, 1)));
      if (!fixedStart && !fixedEnd) {
        int[] near = upward ? nodesBy(stretch.from, -1) : nodesBy(stretch.to, 0);
        double[] p = reading(stretch, factor, anchors, near, -1);
        // Nothing lies before the grid's end to subtract.
        Arrays.setAll(
            p,
            sample ->
                (upward ? stretch.from[sample] == 0 : stretch.to[sample] == nodes.length)
                    ? 0
                    : p[sample]);
        sweeps.add(new SampledSweepMap.Sweep(upward, q.own(), q.next(), decay, near, p));
      }
    }
  }

  /** Returns where each running sum is held. Past a cell, no weight in it can overflow. */
  private double[] anchors(boolean upward) {
    Cells cells = quadrature.cells();
    return !quadrature.isProduct()
        ? nodes
        : IntStream.range(0, nodes.length)
            .mapToDouble(k -> cells.position(Math.min(cells.count(), upward ? k + 1 : k)))
            .toArray();
  }

  private AdaptiveRule.Moments weights(Factor factor, double[] anchors, int from, int to) {
    if (quadrature.isProduct()) {
      return AdaptiveRule.moments(
          Objects.requireNonNull(factor.formulaOfQ()),
          factor.rate(),
          anchors,
          quadrature.cells(),
          from,
          to,
          budget);
    }
    double[] weights = quadrature.cells().weights();
    double[] q = new double[nodes.length];
    for (int node = from; node < to; node++) {
      q[node] = weights[node] * factor.q()[factor.q().length == 1 ? 0 : node];
    }
    return new AdaptiveRule.Moments(q, new double[0]);
  }

  private int[] nodesBy(int[] ends, int offset) {
    return Arrays.stream(ends)
        .map(end -> Math.max(0, Math.min(nodes.length - 1, end + offset)))
        .toArray();
  }

  /** Returns what each sample multiplies a running sum by, when it reads it at a node. */
  private double[] reading(Stretch stretch, Factor factor, double[] anchors, int[] at, int sign) {
    double[] p = new double[x.length];
    for (int sample = 0; sample < p.length; sample++) {
      if (stretch.from[sample] < stretch.to[sample]) {
        double carried =
            factor.rate() == 0 ? 1 : Math.exp(factor.rate() * (x[sample] - anchors[at[sample]]));
        p[sample] = sign * carried * factor.p()[factor.p().length == 1 ? 0 : sample];
      }
    }
    return p;
  }

  private static boolean isFinite(double[] values) {
    return Vectors.firstNotFinite(values) < 0;
  }
}
