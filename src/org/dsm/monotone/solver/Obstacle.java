package org.dsm.monotone.solver;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import org.dsm.monotone.linalg.RowSource;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The variational inequality of F between two obstacles as an equation: its misfit is F(u) − f,
 * kept between c·(u − hi) and c·(u − lo), where c is F's stiffness against a change at one node.
 *
 * <p>That equation is not monotone. So a {@link Continuation} follows the penalised one, F(u) +
 * γ·(u − clip(u)) = f, as γ grows to c from F's stiffness against a smooth change. That settles the
 * contact set on coarse scales first.
 */
final class Obstacle implements Operator {
  private final Operator operator;
  private final double[] data;
  private final Bounds bounds;
  private final double[] stiffness;
  private final double softest;
  private final Form exact;
  private final Form penalised;
  private @Nullable Linearization free;
  private double[] u = {};

  /** Takes the problem without its obstacles, from a start that lies between them. */
  Obstacle(Problem unbounded, Bounds bounds) {
    this.bounds = bounds;
    operator = unbounded.operator().uncounted();
    data = unbounded.data();
    exact = new Form(true);
    penalised = new Form(false);
    Grid grid = operator.grid();
    Iterate iterate = new Iterate(unbounded, Smoothness.NONE);
    double smooth = operator.traits().differential() ? smoothSecant(iterate) : Double.NaN;
    // The iterate has now left a start at which F′ may vanish.
    double[] sizes = Vectors.filled(grid.size(), 1);
    double[] rough = new double[sizes.length];
    stiffness = new double[grid.fields()];
    SplittableRandom random = new SplittableRandom(1);
    for (int field = 0; field < stiffness.length; field++) {
      int own = field;
      Arrays.setAll(
          sizes, i -> i / grid.single().size() != own ? 0 : random.nextBoolean() ? 1 : -1);
      iterate.at().apply(sizes, rough);
      double slope = median(grid.part(rough, field));
      stiffness[field] =
          slope > 0 && Double.isFinite(slope)
              ? slope
              : grid.norm(iterate.misfit()) / Scales.reach(iterate);
      stiffness[field] = stiffness[field] > 0 ? stiffness[field] : 1;
    }
    double share = smooth / Vectors.maxAbs(stiffness);
    softest =
        share > 0 && share < 1
            ? share
            : 1 / Math.pow(grid.single().size(), 2.0 / grid.dimensions());
  }

  /** Returns F's secant along the smoothed misfit, to where it has moved the iterate, or NaN. */
  private static double smoothSecant(Iterate iterate) {
    double[] direction = iterate.problem().newVector();
    new Regulariser(iterate.problem().operator()).solve(iterate.misfit(), direction);
    double ratio =
        iterate.grid().dot(iterate.misfit(), direction) / iterate.grid().dot(direction, direction);
    return ratio / Math.abs(Crossing.follow(iterate, direction, iterate::misfit));
  }

  private static double median(double[] values) {
    double[] sorted =
        Arrays.stream(values).map(Math::abs).filter(size -> size > 0).sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
  }

  /** Returns the γ/c from which a continuation should set out. */
  double softest() {
    return softest;
  }

  Bounds bounds() {
    return bounds;
  }

  private double stiffnessAt(int node) {
    return stiffness.length == 1
        ? stiffness[0]
        : stiffness[node / (data.length / stiffness.length)];
  }

  @Override
  public Grid grid() {
    return operator.grid();
  }

  @Override
  public Samples range() {
    return operator.range();
  }

  @Override
  public Traits traits() {
    return new Traits(operator.traits().reach(), false, operator.traits().differential(), false);
  }

  @Override
  public boolean hasSparsePart() {
    return operator.hasSparsePart();
  }

  @Override
  public boolean hasBranches() {
    return operator.hasBranches();
  }

  @Override
  public double @Nullable [] boundaryValues() {
    return operator.boundaryValues();
  }

  @Override
  public Linearization linearize(double[] point) {
    u = point;
    free = operator.linearize(u);
    double[] value = free.value();
    for (int i = 0; i < u.length; i++) {
      double least = stiffnessAt(i) * (u[i] - bounds.upper(i));
      double most = stiffnessAt(i) * (u[i] - bounds.lower(i));
      double misfit = value[i] - data[i];
      boolean isHeld = misfit < least || misfit > most;
      exact.springs[i] = isHeld ? stiffnessAt(i) : 0;
      exact.value[i] = isHeld ? data[i] + (misfit < least ? least : most) : value[i];
    }
    return exact;
  }

  /** Returns the penalised F at the last u, for γ = hardness·c. */
  Linearization penalised(double hardness) {
    double[] value = Objects.requireNonNull(free).value();
    for (int i = 0; i < u.length; i++) {
      double depth = u[i] - Math.min(bounds.upper(i), Math.max(bounds.lower(i), u[i]));
      penalised.springs[i] = depth == 0 ? 0 : hardness * stiffnessAt(i);
      penalised.value[i] = value[i] + penalised.springs[i] * depth;
    }
    return penalised;
  }

  /** F with springs at some nodes, which either take the place of its rows or add to them. */
  private final class Form implements Linearization {
    private final boolean replacesRows;
    private final double[] springs = new double[data.length];
    private final double[] value = new double[data.length];

    Form(boolean replacesRows) {
      this.replacesRows = replacesRows;
    }

    private boolean keeps(int row) {
      return !replacesRows || springs[row] == 0;
    }

    @Override
    public double[] value() {
      return value;
    }

    @Override
    public void apply(double[] h, double[] out) {
      Objects.requireNonNull(free).apply(h, out);
      Arrays.setAll(out, i -> (keeps(i) ? out[i] : 0) + springs[i] * h[i]);
    }

    @Override
    public void applyAdjoint(double[] r, double[] out) {
      double[] kept = new double[r.length];
      Arrays.setAll(kept, i -> keeps(i) ? r[i] : 0);
      Objects.requireNonNull(free).applyAdjoint(kept, out);
      Arrays.setAll(out, i -> out[i] + springs[i] * r[i]);
    }

    @Override
    public void termSizes(double[] sizes, double[] out) {
      Objects.requireNonNull(free).termSizes(sizes, out);
      Arrays.setAll(out, i -> (keeps(i) ? out[i] : 0) + springs[i] * sizes[i]);
    }

    @Override
    public @Nullable RowSource sparsePart() {
      RowSource own = Objects.requireNonNull(free).sparsePart();
      return own == null ? null : () -> withSprings(own.writer());
    }

    private RowSource.Writer withSprings(RowSource.Writer own) {
      return (row, out) -> {
        if (keeps(row)) {
          own.add(row, out);
        }
        out.add(row, springs[row]);
      };
    }
  }
}
