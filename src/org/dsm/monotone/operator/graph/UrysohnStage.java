package org.dsm.monotone.operator.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.operator.formula.Calculus;
import org.dsm.monotone.operator.formula.Evaluator;
import org.dsm.monotone.operator.formula.Sampler;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.linear.DenseMap;
import org.dsm.monotone.operator.linear.Rows;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Parallel;
import org.dsm.monotone.space.Vectors;

/**
 * ∫ k(x, y)·g(x, y, u(y), …) dy where g does not split into a function of x and one of y. The value
 * costs O(N²) evaluations of g. The Jacobian is a dense matrix for each stage that g reads, formed
 * once for each u. The factor k, which may be singular, is part of the weights.
 */
public final class UrysohnStage extends Stage {
  /** The numbers for each node that a source of weights holds. */
  private static final long ROW_WORKSPACE = 8;

  private final Term integrand;
  private final Supplier<Rows> weights;
  private final Budget budget;
  private final List<Term> sourcePoint;
  private final Places targets;
  private final Places sources;
  private final List<Pairs> workers = new ArrayList<>();
  private final List<DenseMap> jacobians = new ArrayList<>();
  private double[] part = {};

  /**
   * Creates the stage.
   *
   * @param grid where the values lie, one for each of the targets
   * @param sourcePoint the variables of the integrand that stand for the point being visited
   * @param weights makes, for each thread, a source of the quadrature weights times k
   */
  public UrysohnStage(
      Term integrand,
      List<Term> sourcePoint,
      Supplier<Rows> weights,
      Grid grid,
      Places targets,
      Places sources,
      Budget budget) {
    super(
        grid,
        integrand.varyingSamples().stream()
            .map(sample -> (Stage) sample.field())
            .distinct()
            .toList(),
        Operator.Reach.GLOBAL);
    this.integrand = integrand;
    this.sourcePoint = sourcePoint;
    this.weights = weights;
    this.targets = targets;
    this.sources = sources;
    this.budget = budget;
  }

  @Override
  void allocate(Budget memory) {
    if (values.length > 0) {
      return;
    }
    super.allocate(memory);
    int size = values.length;
    part = new double[size];

    for (int worker = Parallel.workers(10L * size * sources.count()); worker > 0; worker--) {
      workers.add(new Pairs(List.of(integrand), memory));
    }
    for (Stage input : inputs()) {
      jacobians.add(
          DenseMap.changing(
              size, input.grid().size(), () -> new JacobianRows(input, memory), memory));
    }
  }

  @Override
  void evaluate() {
    Parallel.run(
        workers.size(),
        worker -> {
          for (int row = worker; row < values.length; row += workers.size()) {
            budget.checkCancelledDuring((long) values.length * sources.count());
            values[row] = workers.get(worker).integral(row);
          }
        });
  }

  @Override
  void differentiate() {
    jacobians.forEach(DenseMap::refresh);
  }

  @Override
  void forward() {
    Arrays.fill(change, 0);
    for (int k = 0; k < jacobians.size(); k++) {
      jacobians.get(k).apply(inputs().get(k).change, part);
      Vectors.addScaled(change, 1, part, change);
    }
  }

  @Override
  void backward(Scratch scratch) {
    for (int k = 0; k < jacobians.size(); k++) {
      inputs().get(k).receive(jacobians.get(k), change, scratch);
    }
  }

  /** Evaluates formulas for one node and all the points that its integral visits. */
  private final class Pairs {
    private final Rows rows = weights.get();
    private final double[] weight = new double[sources.count()];
    private final List<Term> atSource =
        integrand.varyingSamples().stream()
            .filter(sample -> sample.arguments().equals(sourcePoint))
            .toList();
    private final Evaluator evaluator;
    private final double[][] results;
    private int from;
    private int to;

    Pairs(List<Term> formulas, Budget memory) {
      memory.require((formulas.size() + ROW_WORKSPACE) * weight.length);
      List<Term> inputs = new ArrayList<>(atSource);
      inputs.addAll(targets.variables());
      inputs.addAll(sources.variables());
      evaluator = new Evaluator(formulas, inputs, weight.length);
      sources.bindAll(evaluator, atSource.size() + targets.variables().size());
      results = new double[formulas.size()][weight.length];
    }

    void evaluate(int row) {
      rows.fill(row, weight);
      from = 0;
      to = weight.length;
      while (from < to && weight[from] == 0) {
        from++;
      }
      while (from < to && weight[to - 1] == 0) {
        to--;
      }
      for (int k = 0; k < atSource.size(); k++) {
        evaluator.bind(k, ((Stage) atSource.get(k).field()).values);
      }
      targets.bindOne(row, evaluator, atSource.size());
      evaluator.run(from, to, results);
    }

    double integral(int row) {
      evaluate(row);
      double sum = 0;
      for (int j = from; j < to; j++) {
        sum += weight[j] == 0 ? 0 : weight[j] * results[0][j];
      }
      return sum;
    }
  }

  /** The derivative by one input: each of its samples' slopes, spread over the nodes it reads. */
  private final class JacobianRows implements Rows, Sampler.Shares {
    private final List<Boolean> direct = new ArrayList<>();
    private final Sampler sampler;
    private final Pairs pairs;
    private double[] row = {};

    JacobianRows(Stage input, Budget memory) {
      sampler = new Sampler(input.grid());
      List<Term> formulas = new ArrayList<>();
      for (Term sample : integrand.varyingSamples()) {
        if (sample.field().equals(input)) {
          direct.add(sample.arguments().equals(sourcePoint));
          formulas.add(Calculus.partial(integrand, sample));
          formulas.add(sample.argument(0));
          formulas.add(sample.argument(sample.arguments().size() - 1));
        }
      }
      pairs = new Pairs(formulas, memory);
    }

    @Override
    public void fill(int index, double[] out) {
      row = out;
      Arrays.fill(out, 0);
      pairs.evaluate(index);
      for (int k = 0; k < direct.size(); k++) {
        boolean atSource = direct.get(k);
        double[] slope = pairs.results[3 * k];
        for (int j = pairs.from; j < pairs.to; j++) {
          double entry = pairs.weight[j] == 0 ? 0 : pairs.weight[j] * slope[j];
          if (atSource) {
            out[j] += entry;
          } else {
            sampler.spread(pairs.results[3 * k + 1][j], pairs.results[3 * k + 2][j], entry, this);
          }
        }
      }
    }

    @Override
    public void add(int node, double share) {
      row[node] += share;
    }
  }
}
