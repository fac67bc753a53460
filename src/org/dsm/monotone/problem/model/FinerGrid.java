package org.dsm.monotone.problem.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dsm.monotone.language.Builtins;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;

/**
 * A file's grid with more nodes.
 *
 * @param span where the first coordinate is defined
 * @param nodes such as "401" or "65 × 129"
 * @param fixes none if the file holds values that were given at the nodes
 */
public record FinerGrid(Span span, String nodes, List<Fix> fixes) {
  /** Returns the grid with a multiple of the cells along each axis. */
  public static FinerGrid of(Program program, Model model, double factor) {
    List<Definition> coordinates = model.coordinates().definitions();
    List<String> counts =
        model.grid().axes().stream().map(axis -> Integer.toString(axis.sizeFor(factor))).toList();
    List<Fix.Edit> edits = new ArrayList<>();
    for (int axis = 0; axis < counts.size(); axis++) {
      Expr.Call call = (Expr.Call) coordinates.get(axis).body();
      Arguments grid = new Arguments(Builtins.find(call.callee().id()).orElseThrow(), call);
      if (grid.has("n")) {
        edits.add(new Fix.Edit(grid.get("n").span(), counts.get(axis)));
      }
    }
    boolean isFree =
        edits.size() == counts.size()
            && !model.equation().readsNodes()
            && Stream.of("exact", "start", "bounds")
                .flatMap(name -> program.definition(name).stream())
                .noneMatch(setting -> model.readsFile(setting.body()));
    String nodes = String.join(" × ", counts);
    return new FinerGrid(
        coordinates.get(0).body().span(),
        nodes,
        isFree ? List.of(new Fix("Use " + nodes + " nodes", edits)) : List.of());
  }
}
