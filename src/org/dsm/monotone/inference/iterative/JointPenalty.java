package org.dsm.monotone.inference.iterative;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dsm.monotone.prior.Prior;
import org.dsm.monotone.prior.Reweighting;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Grid;

/** A {@link Reweighting} of each unknown function, with the filter that F′ is taken for there. */
final class JointPenalty {
  final List<Prior> priors;
  final List<Reweighting> parts;
  final List<FilterModel> filters;
  private final int nodes;
  private final double[] one;
  private final double[] other;

  JointPenalty(Problem problem, List<Prior> priors, List<FilterModel.Gains> gains) {
    this.priors = priors;
    Grid grid = problem.grid().single();
    nodes = grid.size();
    parts = priors.stream().map(prior -> prior.on(grid)).toList();
    filters =
        IntStream.range(0, parts.size())
            .mapToObj(field -> new FilterModel(gains.get(field), parts.get(field)))
            .toList();
    one = new double[parts.size() == 1 ? 0 : nodes];
    other = new double[one.length];
  }

  double moveTo(double[] rates, double[] u) {
    return sum(field -> parts.get(field).moveTo(rates[field], part(u, field, one)));
  }

  double curvature(double[] direction) {
    return sum(field -> parts.get(field).curvature(part(direction, field, one)));
  }

  double slope(double[] u, double[] direction, double length) {
    return sum(
        field ->
            parts.get(field).slope(part(u, field, one), part(direction, field, other), length));
  }

  void addGradient(double[] u, double[] gradient) {
    change(gradient, (own, field) -> parts.get(field).addGradient(part(u, field, one), own));
  }

  void addPerturbation(RandomGenerator random, double[] gradient) {
    change(gradient, (own, field) -> parts.get(field).addPerturbation(random, own));
  }

  /** Applies about the inverse of F′ᵀF′ plus the quadratics. */
  void precondition(double[] in, double[] out) {
    change(
        out,
        (own, field) ->
            filters.get(field).solve(parts.get(field).meanWeight(), part(in, field, one), own));
  }

  private double sum(IntToDoubleFunction ofField) {
    return IntStream.range(0, parts.size()).mapToDouble(ofField).sum();
  }

  private void change(double[] all, ObjIntConsumer<double[]> ofField) {
    for (int field = 0; field < parts.size(); field++) {
      double[] own = part(all, field, other);
      ofField.accept(own, field);
      if (parts.size() > 1) {
        System.arraycopy(own, 0, all, field * nodes, nodes);
      }
    }
  }

  private double[] part(double[] all, int field, double[] room) {
    if (parts.size() == 1) {
      return all;
    }
    System.arraycopy(all, field * nodes, room, 0, nodes);
    return room;
  }
}
