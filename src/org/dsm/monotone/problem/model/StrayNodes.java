package org.dsm.monotone.problem.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Reference;
import org.dsm.monotone.language.Trees;
import org.dsm.monotone.operator.formula.Variables;

/** Finds what is a function on the grid where a function of the samples is needed. */
final class StrayNodes {
  private final Program program;
  private final Model model;
  private final Meanings meanings;
  private final Map<String, Value> scope;
  private final List<Expr.Name> found = new ArrayList<>();

  StrayNodes(Program program, Model model, Meanings meanings, Map<String, Value> scope) {
    this.program = program;
    this.model = model;
    this.meanings = meanings;
    this.scope = scope;
  }

  /** Returns the error, with the fix that takes each such name at the samples. */
  InvalidInputException in(Expr expr) {
    search(expr);
    List<String> samples = model.sampling().names();
    String point = String.join(", ", samples);
    String rule =
        "The data lies at the samples %s, so the grid's coordinate has a meaning only as the variable of an integral."
            .formatted(point);
    if (found.isEmpty()) {
      return new InvalidInputException(
          Code.WRONG_KIND, expr.span(), "A part of this is a function on the grid. " + rule);
    }
    Expr.Name first = found.get(0);
    String subject =
        model.coordinates().axisOf(first.id()) >= 0
            ? "'%s' is the grid's coordinate. "
            : "'%s' alone is a function on the grid. ";
    boolean mendable = samples.size() == model.grid().dimensions();
    return new InvalidInputException(
        List.of(
            new Diagnostic(
                Code.WRONG_KIND,
                first.span(),
                subject.formatted(first.id()) + rule,
                mendable
                    ? List.of(
                        new Fix(
                            "Change to " + atSamples(first, samples),
                            found.stream()
                                .map(name -> new Fix.Edit(name.span(), atSamples(name, samples)))
                                .toList()))
                    : List.of())));
  }

  private String atSamples(Expr.Name name, List<String> samples) {
    int axis = model.coordinates().axisOf(name.id());
    return axis >= 0 ? samples.get(axis) : name.id() + "(" + String.join(", ", samples) + ")";
  }

  private void search(Expr node) {
    if (node instanceof Expr.Name name) {
      if (isOnGrid(name)) {
        found.add(name);
      }
    } else if (!integratesOverCoordinate(node)) {
      Trees.children(node).forEach(this::search);
    }
  }

  private boolean isOnGrid(Expr.Name name) {
    boolean known =
        scope.containsKey(name.id())
            || FileUses.definitionOf(program, name)
                .filter(value -> value.parameters().isEmpty())
                .isPresent();
    return known
        && meanings.value(name, scope) instanceof Value.Formula formula
        && Variables.usesNode(formula.term());
  }

  private boolean integratesOverCoordinate(Expr node) {
    return node instanceof Expr.Call
        && Trees.children(node).stream()
            .anyMatch(
                part ->
                    part instanceof Expr.Name name
                        && model.coordinates().axisOf(name.id()) >= 0
                        && program
                            .referenceAt(name.span().start())
                            .filter(Reference::isDeclaration)
                            .isPresent());
  }
}
