package org.dsm.monotone.problem.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.data.DataFiles;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Introduction;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.Trees;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;

/**
 * The points of the data where they are not the nodes: samples, or the rows of a matrix. Samples
 * are the coordinates of one set of points, unless F's equations keep them apart.
 */
final class Sampling {

  private final Program program;
  private final Model model;
  private final List<Definition> definitions;
  private final List<List<Definition>> sets;
  private final TableAxes axes;
  private final Map<String, Once<Field.Coordinate>> fields = new HashMap<>();
  private final Map<String, Boolean> dependent = new HashMap<>();
  private final Set<Integer> matrixRows = new HashSet<>();

  Sampling(Program program, Model model) {
    this.program = program;
    this.model = model;
    definitions = program.introducing(Introduction.SAMPLES);
    axes = new TableAxes(program, model);
    sets = definitions.size() > 1 ? sets() : List.of(definitions);
  }

  /** Joins the samples that meet in an equation. Those that no equation uses go with the first. */
  private List<List<Definition>> sets() {
    List<Set<Definition>> found = new ArrayList<>();
    for (Expr equation :
        program.definition(Program.OPERATOR).stream().flatMap(f -> equations(f.body())).toList()) {
      Set<Definition> used =
          definitions.stream()
              .filter(one -> uses(equation, List.of(one)))
              .collect(Collectors.toSet());
      List<Set<Definition>> met =
          found.stream().filter(set -> !Collections.disjoint(set, used)).toList();
      found.removeAll(met);
      met.forEach(used::addAll);
      if (!used.isEmpty()) {
        found.add(used);
      }
    }
    Function<Definition, Integer> setOf =
        one ->
            IntStream.range(0, found.size())
                .filter(k -> found.get(k).contains(one))
                .findFirst()
                .orElse(0);
    return List.copyOf(
        definitions.stream()
            .collect(Collectors.groupingBy(setOf, LinkedHashMap::new, Collectors.toList()))
            .values());
  }

  /** Returns the entries of the lists that a formula combines, and its other operands. */
  private Stream<Expr> equations(Expr formula) {
    Expr expr = FileUses.resolved(program, formula);
    if (expr instanceof Expr.ListOf list) {
      return list.items().stream();
    }
    List<Expr> parts =
        expr instanceof Expr.Binary || expr instanceof Expr.Unary
            ? Trees.children(expr).stream().flatMap(this::equations).toList()
            : List.of();
    return parts.size() > Trees.children(expr).size() ? parts.stream() : Stream.of(formula);
  }

  private boolean uses(Expr expr, List<Definition> samples) {
    return FileUses.reaches(
        program,
        expr,
        name -> FileUses.definitionOf(program, name).filter(samples::contains).isPresent());
  }

  /** Returns whether some equations have samples of their own. */
  boolean hasSeveralSets() {
    return sets.size() > 1;
  }

  boolean isDeclared() {
    return !definitions.isEmpty();
  }

  List<String> names() {
    return definitions.stream().map(definition -> definition.name().id()).toList();
  }

  /** Returns, without reading them, whether any samples are given an axis. */
  boolean mayBeTable() {
    return definitions.stream().anyMatch(one -> ((Expr.Call) one.body()).arguments().size() > 1);
  }

  /** Returns the axes of each set of samples that is declared a table. */
  List<Grid> tables() {
    return sets.stream().flatMap(set -> axes.of(set).stream()).toList();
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

  Term coordinate(String name) {
    return coordinate(definitions.get(names().indexOf(name)));
  }

  /** Returns the coordinates of the samples that a formula is a function of. */
  List<Term> coordinates(Term term) {
    return setOf(term).stream().map(this::coordinate).toList();
  }

  /** Returns those samples, for one equation. */
  Samples samples(Term term) {
    return Samples.at(
        setOf(term).stream()
            .map(this::field)
            .map(field -> new Samples.Coordinate(field.name(), field.values()))
            .toList(),
        1);
  }

  /** Goes by a coordinate that the formula holds, or else by the length of its columns. */
  private List<Definition> setOf(Term term) {
    if (!hasSeveralSets()) {
      return definitions;
    }
    List<Field> read = term.find(Variables::isAtRow).stream().map(Term::field).toList();
    List<Integer> counts = Variables.rowCounts(term);
    return Stream.concat(
            sets.stream().filter(set -> set.stream().map(this::field).anyMatch(read::contains)),
            sets.stream().filter(set -> counts.contains(count(set))))
        .findFirst()
        .orElse(sets.get(0));
  }

  private int count(List<Definition> set) {
    return field(set.get(0)).values().length;
  }

  /** Returns a column without the empty cells by which its table outlasts its samples. */
  double[] trimmed(double[] column) {
    int filled = DataFiles.filledLength(column);
    return hasSeveralSets()
        ? Arrays.copyOf(
            column,
            sets.stream()
                .mapToInt(this::count)
                .filter(count -> count >= filled)
                .reduce(column.length, Math::min))
        : column;
  }

  /** Notes that a matrix has so many rows, so that a list of that length can be added to them. */
  void addMatrixRows(int count) {
    matrixRows.add(count);
  }

  /** Returns whether there may be values for each of so many rows. */
  boolean hasRows(int count) {
    return isDeclared()
        ? sets.stream().anyMatch(set -> count(set) == count)
        : matrixRows.contains(count);
  }

  boolean hasMatrixRows() {
    return !matrixRows.isEmpty();
  }

  /** Returns whether a name stands for something that depends on the samples. */
  boolean isUsedBy(Expr.Name name) {
    return dependent.computeIfAbsent(name.id(), id -> uses(name, definitions));
  }

  /** Returns the error for values that are not one for each sample. */
  InvalidInputException mismatch(String subject, int count, Span span) {
    return mismatch(subject, count, span, sets);
  }

  private InvalidInputException mismatch(
      String subject, int count, Span span, List<List<Definition>> among) {
    return new InvalidInputException(
        Code.SIZE_MISMATCH,
        span,
        "%s has %s, but it needs one for each sample, and %s."
            .formatted(
                subject,
                count + (count == 1 ? " value" : " values"),
                among.stream()
                    .map(set -> "'" + set.get(0).name().id() + "' has " + count(set))
                    .collect(Collectors.joining(" and "))));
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
    List<Definition> set =
        sets.stream().filter(one -> one.contains(definition)).findFirst().orElseThrow();
    int dimension = set.indexOf(definition);
    if (!program.isSound(name)) {
      throw model.earlierErrors();
    }
    Expr expr = argument(definition);
    double[] values = axes.spread(definition, set);
    Memory.requireSolve(values.length, expr.span());
    if (dimension > 0 && values.length != count(set)) {
      throw mismatch("'" + name + "'", values.length, expr.span(), List.of(set));
    }
    return new Field.Coordinate(name, dimension, Grid.of(Axis.index("row", values.length)), values);
  }

  private static Expr argument(Definition definition) {
    return ((Expr.Call) definition.body()).arguments().get(0).value();
  }
}
