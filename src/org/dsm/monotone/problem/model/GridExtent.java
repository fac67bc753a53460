package org.dsm.monotone.problem.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.dsm.monotone.language.Builtins;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Interpolation;
import org.dsm.monotone.operator.formula.Interval;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Numbers;

/** Holds the grid to the samples at which the unknown is read, or up to which it is integrated. */
record GridExtent(Program program, Model model) {
  /**
   * Throws if a position or a limit is a coordinate of the samples, and some lie outside the grid.
   */
  void require(Term position, int axis, Expr written) {
    if (Sampling.dimensionOf(position) < 0 || Boundaries.isPeriodic(program) || model.isOpen()) {
      return;
    }
    Field.Coordinate samples = (Field.Coordinate) position.field();
    Axis along = model.grid().axis(axis);
    Interpolation nodes = new Interpolation(along);
    DoubleSummaryStatistics outside =
        Arrays.stream(samples.values())
            .filter(value -> nodes.locate(value) < 0)
            .summaryStatistics();
    if (outside.getCount() == 0) {
      return;
    }
    Interval domain = Interval.domain(along);
    Interval needed =
        new Interval(
            Math.min(domain.low(), outside.getMin()), Math.max(domain.high(), outside.getMax()));
    throw new InvalidInputException(
        Code.GRID_MISMATCH,
        written.span(),
        "The grid is too short: %s runs from %s to %s, but %s of the %s samples of '%s' lie outside it, as far as %s. Extend the grid."
            .formatted(
                along.name(),
                Numbers.brief(domain.low()),
                Numbers.brief(domain.high()),
                outside.getCount(),
                samples.values().length,
                samples.name(),
                Numbers.brief(needed.high() > domain.high() ? needed.high() : needed.low())),
        extending(axis, domain, needed).stream().toArray(Fix[]::new));
  }

  /** Returns the fix that moves the ends of a grid and keeps its step. */
  private Optional<Fix> extending(int axis, Interval domain, Interval needed) {
    Expr.Call call = (Expr.Call) model.coordinates().definitions().get(axis).body();
    Arguments grid = new Arguments(Builtins.find(call.callee().id()).orElseThrow(), call);
    Axis along = model.grid().axis(axis);
    boolean logarithmic = along.kind() == Axis.Kind.LOGARITHMIC;
    if (!grid.has("a") || (logarithmic && needed.low() <= 0)) {
      return Optional.empty();
    }
    double growth =
        logarithmic
            ? Math.log(needed.high() / needed.low()) / Math.log(domain.high() / domain.low())
            : (needed.high() - needed.low()) / (domain.high() - domain.low());
    int ends = Interpolation.endsOnNodes(along) ? 1 : 0;
    long count = Math.round(growth * (along.size() - ends)) + ends;
    List<Fix.Edit> edits = new ArrayList<>();
    if (needed.low() < domain.low()) {
      edits.add(new Fix.Edit(grid.get("a").span(), Numbers.exactly(needed.low())));
    }
    if (needed.high() > domain.high()) {
      edits.add(new Fix.Edit(grid.get("b").span(), Numbers.exactly(needed.high())));
    }
    edits.add(new Fix.Edit(grid.get("n").span(), Long.toString(count)));

    return Optional.of(new Fix("Extend the grid to all samples", edits));
  }
}
