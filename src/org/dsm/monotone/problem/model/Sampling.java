package org.dsm.monotone.problem.model;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Introduction;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;

/** The points of the data where they are not the nodes: samples, or the rows of a matrix. */
final class Sampling {
  private static final int MOST_COORDINATES = 2;

  private final Program program;
  private final Model model;
  private final List<Definition> definitions;
  private final Map<String, Once<Field.Coordinate>> fields = new HashMap<>();
  private final Map<String, Boolean> dependent = new HashMap<>();
  private final Set<Integer> matrixRows = new HashSet<>();

  Sampling(Program program, Model model) {
    this.program = program;
    this.model = model;
    definitions = program.introducing(Introduction.SAMPLES);
  }

  boolean isDeclared() {
    return !definitions.isEmpty();
  }

  List<String> names() {
    return definitions.stream().map(definition -> definition.name().id()).toList();
  }

  /** Returns values that are read row by row. */
  static Term byRow(String name, double[] values) {
    return Terms.sample(
        new Field.Data(name, Grid.of(Axis.index("row", values.length)), values),
        List.of(Variables.ROW));
  }

  /** Returns which coordinate of the samples a formula is, or −1. */
  static int dimensionOf(Term term) {
    return Variables.isAtRow(term) && term.field() instanceof Field.Coordinate coordinate
        ? coordinate.dimension()
        : -1;
  }

  Term coordinate(Definition definition) {
    return Terms.sample(field(definition), List.of(Variables.ROW));
  }

  /** Returns the coordinates, which have the same length. */
  List<Term> coordinates() {
    return definitions.stream().map(this::coordinate).toList();
  }

  int count() {
    return field(definitions.get(0)).values().length;
  }

  Samples samples(int equations) {
    return Samples.at(
        definitions.stream()
            .map(this::field)
            .map(field -> new Samples.Coordinate(field.name(), field.values()))
            .toList(),
        equations);
  }

  /** Notes that a matrix has so many rows, so that a list of that length can be added to them. */
  void addMatrixRows(int count) {
    matrixRows.add(count);
  }

  /** Returns whether there may be values for each of so many rows. */
  boolean hasRows(int count) {
    return isDeclared() ? count == count() : matrixRows.contains(count);
  }

  boolean hasMatrixRows() {
    return !matrixRows.isEmpty();
  }

  /** Returns whether a name stands for something that depends on the samples. */
  boolean isUsedBy(Expr.Name name) {
    return dependent.computeIfAbsent(
        name.id(),
        id ->
            FileUses.reaches(
                program,
                name,
                used ->
                    FileUses.definitionOf(program, used)
                        .filter(definitions::contains)
                        .isPresent()));
  }

  /** Returns the error for values that are not one for each sample. */
  InvalidInputException mismatch(String subject, int count, Span span) {
    return new InvalidInputException(
        Code.SIZE_MISMATCH,
        span,
        "%s has %s, but it needs one for each sample, and '%s' has %s."
            .formatted(
                subject, count + (count == 1 ? " value" : " values"), names().get(0), count()));
  }

  private Field.Coordinate field(Definition definition) {
    return fields
        .computeIfAbsent(definition.name().id(), name -> new Once<>())
        .get(
            () -> read(definition),
            () ->
                new InvalidInputException(
                    Code.INVALID_VALUE,
                    definition.body().span(),
                    "The samples cannot depend on values at the samples."));
  }

  private Field.Coordinate read(Definition definition) {
    String name = definition.name().id();
    int dimension = definitions.indexOf(definition);
    if (!program.isSound(name)) {
      throw model.earlierErrors();
    } else if (dimension >= MOST_COORDINATES) {
      throw new InvalidInputException(
          Code.UNSUPPORTED,
          definition.name().span(),
          "Samples have at most two coordinates. F can use a further column as it is, without samples(...).",
          Fix.replace(
              "Use the values as they are",
              definition.body().span(),
              program.textOf(argument(definition).span())));
    }
    Expr expr = argument(definition);
    double[] values = new Column(program, model, name, false).values(expr);
    Memory.requireSolve(values.length, expr.span());
    if (dimension > 0 && values.length != count()) {
      throw mismatch("'" + name + "'", values.length, expr.span());
    }
    return new Field.Coordinate(name, dimension, Grid.of(Axis.index("row", values.length)), values);
  }

  private static Expr argument(Definition definition) {
    return ((Expr.Call) definition.body()).arguments().get(0).value();
  }
}
