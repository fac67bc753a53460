package org.dsm.monotone.problem;

import java.util.function.BooleanSupplier;
import org.dsm.monotone.noise.Likelihood;
import org.dsm.monotone.noise.Noise;
import org.dsm.monotone.problem.quantity.Quantities;
import org.dsm.monotone.problem.settings.Option;
import org.dsm.monotone.problem.settings.Settings;
import org.dsm.monotone.solver.CountedOperator;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.dsm.monotone.space.Window;
import org.jspecify.annotations.Nullable;

/**
 * A problem that has passed every check.
 *
 * @param data f as it is fitted; NaN where a sample is missing
 * @param isDataModelled whether f was computed as F(exact), and so has no quadrature error
 */
record InverseProblem(
    ForwardModel model,
    Settings settings,
    Noise noise,
    Likelihood likelihood,
    double[] data,
    double[] start,
    double @Nullable [] exact,
    boolean isDataModelled,
    Quantities quantities) {

  Grid grid() {
    return model.grid();
  }

  /** Returns whether a refinement can fit the unknown under a prior. */
  boolean takesPrior() {
    return !settings.bounds().isObstacle() && !ignoresNoise();
  }

  /** Returns whether there is one equation, with its data, for each value of the unknown. */
  boolean isComplete() {
    return model.operator().range().isGrid() && Vectors.firstNotFinite(data) < 0;
  }

  /**
   * Returns whether noisy data is solved for as if it were exact, which does a well-posed F no
   * harm.
   */
  boolean ignoresNoise() {
    boolean isSystem =
        grid().fields() > 1
            && model.operator().traits().differential()
            && model.family().constants().isEmpty()
            && settings.priors().stream().allMatch(one -> one.is(Option.UNSET) || one.is("none"));
    return (settings.bounds().isObstacle() || isSystem)
        && isComplete()
        && settings.method().is("auto");
  }

  Problem problem(BooleanSupplier cancelled) {
    CountedOperator operator = new CountedOperator(model.operator(), cancelled);
    return new Problem(operator, data, start, settings.bounds(), settings.norm());
  }

  Inputs inputs(Noise used) {
    return new Inputs(
        grid(),
        model.operator().range(),
        model.unknown(),
        data,
        exact,
        used.delta(),
        used.isPresent() ? used.delta() / used.model().ofOne(settings.norm()) : 0,
        settings.bounds().isObstacle() ? settings.bounds() : null,
        quantities);
  }

  /** Returns ‖u − exact‖/‖exact‖, the plain distance if exact is zero, or NaN without one. */
  double relativeError(double[] u) {
    if (exact == null) {
      return Double.NaN;
    }
    Window window = model.window();
    double[] truth = window.cropped(exact);
    double size = window.inner().norm(truth);
    return window.inner().distance(window.cropped(u), truth) / (size > 0 ? size : 1);
  }
}
