package org.dsm.monotone.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.quantity.Quantities;
import org.dsm.monotone.problem.quantity.Quantity;
import org.dsm.monotone.space.Grid;

/** The size of a result's discretisation error, in the units of each unknown function. */
final class GridErrors {
  /**
   * That of one function.
   *
   * @param typical the root mean square
   * @param node where it is largest
   */
  record Size(String unknown, double typical, double largest, int node) {}

  private GridErrors() {}

  /** Returns one for each function, or none if the error is not known. */
  static List<Size> of(Result result) {
    double[] error = result.assessment().gridError();
    Grid space = result.inputs().grid();
    List<Size> sizes = new ArrayList<>();
    for (int field = 0; error != null && field < space.fields(); field++) {
      double[] own = space.part(error, field);
      int node =
          IntStream.range(0, own.length)
              .reduce(0, (a, b) -> Math.abs(own[b]) > Math.abs(own[a]) ? b : a);
      double typical = space.single().norm(own) / Math.sqrt(space.single().volume());
      sizes.add(
          new Size(result.inputs().unknowns().get(field), typical, Math.abs(own[node]), node));
    }
    return sizes;
  }

  static String text(Result result) {
    Quantities quantities = result.inputs().quantities();
    return of(result).stream()
        .map(
            size -> {
              Quantity values = quantities.of(size.unknown);
              return size.largest == 0
                  ? "none in " + size.unknown
                  : "typically %s in %s, at most %s at %s"
                      .formatted(
                          values.amount(Uncertain.spread(size.typical)),
                          size.unknown,
                          values.amount(Uncertain.spread(size.largest)),
                          Found.place(result.inputs().grid().single(), size.node, quantities));
            })
        .collect(Collectors.joining("; "));
  }
}
