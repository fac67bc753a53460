package org.dsm.monotone.problem.quantity;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dsm.monotone.data.table.Heading;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Introduction;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Trees;
import org.dsm.monotone.space.Samples;

/**
 * Finds a problem's names in the headings of its data, and its other units from F(u) = f. If the
 * formula's units do not add up, only the headings are kept.
 */
public final class QuantitySearch {
  /** What the files that were read call their columns. */
  public interface Headings {
    /** Returns the heading of the column that a call read. */
    Heading ofColumn(Expr.Call call);

    /** Returns the heading of a column that was found to hold the nodes of a 1-D grid. */
    Heading ofNodes();
  }

  /** The units that no file names. What depends on one has no known unit either. */
  private enum Nameless {
    PLACE,
    VALUE
  }

  private final Program program;
  private final Headings headings;
  private final UnitEquations equations = new UnitEquations();
  private final FormulaUnits formulas;
  private final Map<String, Quantity> byName = new LinkedHashMap<>();

  /** The units of the columns, to write a unit that equals one of them as its file does. */
  private final Map<Quantity, Units> columns = new LinkedHashMap<>();

  private QuantitySearch(Program program, Headings headings) {
    this.program = program;
    this.headings = headings;
    formulas = new FormulaUnits(program, equations, this::ofFile);
  }

  /** Returns the quantities of a program without errors, whose files have been read. */
  public static Quantities of(Program program, Headings headings, Samples range) {
    return new QuantitySearch(program, headings).run(range);
  }

  private Quantities run(Samples range) {
    int count = range.equations() / (range.isComplex() ? 2 : 1);
    List<Definition> grids = program.introducing(Introduction.COORDINATE);
    List<Definition> samples = program.introducing(Introduction.SAMPLES);
    // Beside samples, the formula tells the unit of a grid that no file gave.
    samples.forEach(coordinate -> addCoordinate(coordinate, true));
    grids.forEach(coordinate -> addCoordinate(coordinate, samples.isEmpty()));
    Definition operator = program.definition(Program.OPERATOR).orElseThrow();
    Map<String, Units> unknowns = new LinkedHashMap<>();
    operator.parameters().forEach(name -> unknowns.put(name.id(), equations.newVariable()));
    List<Expr> left = entries(operator.body(), count);
    List<Expr> right =
        program.definition("f").map(f -> entries(withOmitted(f.body()), count)).orElse(List.of());
    List<Units> sides = new ArrayList<>();
    for (int k = 0; k < Math.min(left.size(), right.size()); k++) {
      sides.add(
          equations.equate(
              formulas.of(right.get(k), Map.of()), formulas.of(left.get(k), unknowns)));
    }
    List<Quantity> given = right.stream().map(this::ofData).toList();
    List<Quantity> data = range.isComplex() ? ofParts(range, given, sides) : given;
    unknowns.forEach((name, units) -> byName.put(name, derived(name, units)));
    for (Definition other : program.definitions()) {
      String name = other.name().id();
      if (!Set.of(Introduction.NOTHING, Introduction.REPORT).contains(program.introduces(other))) {
        byName.putIfAbsent(name, derived(name, formulas.ofName(name)));
      }
    }
    boolean sharesValues =
        !sides.isEmpty()
            && !unknowns.isEmpty()
            && unknowns.values().stream()
                .allMatch(
                    unknown -> sides.stream().allMatch(side -> equations.areSame(unknown, side)));
    boolean sharesPlaces =
        !samples.isEmpty()
            && range.dimensions() == 1
            && grids.size() == 1
            && samples.stream()
                .allMatch(
                    own ->
                        equations.areSame(
                            formulas.ofName(own.name().id()),
                            formulas.ofName(grids.get(0).name().id())));
    program.dependencyOrder().stream()
        .filter(one -> program.introduces(one) == Introduction.REPORT)
        .forEach(report -> addReport(report, unknowns));
    return new Quantities(byName, data, sharesValues, sharesPlaces);
  }

  private Expr withOmitted(Expr f) {
    return f instanceof Expr.Call call
        ? program
            .head(call)
            .filter(head -> head.name().equals("omit"))
            .map(omit -> omit.bind(call).get("data"))
            .orElse(f)
        : f;
  }

  /** A report whose units do not add up has none, and takes none from the others. */
  private void addReport(Definition report, Map<String, Units> unknowns) {
    String name = report.name().id();
    boolean wasSound = equations.isSound();
    Units units = formulas.ofWhole(Trees.children(report.body()).get(0), unknowns);
    byName.put(name, derived(name, units));
    if (equations.isSound()) {
      equations.equate(formulas.ofName(name), units);
    } else if (wasSound) {
      equations.forgive();
    }
  }

  private void addCoordinate(Definition coordinate, boolean isGiven) {
    String name = coordinate.name().id();
    List<Expr> arguments = Trees.children(coordinate.body());
    Heading heading = arguments.size() == 1 ? heading(arguments.get(0)) : Heading.NONE;
    if (arguments.size() > 1 && program.introduces(coordinate) == Introduction.COORDINATE) {
      heading = headings.ofNodes();
    }
    if (!heading.text().isEmpty()) {
      byName.put(name, Quantity.of(heading, name));
    }
    if (isGiven || !heading.unit().isEmpty()) {
      equations.equate(formulas.ofName(name), units(heading, Nameless.PLACE));
    }
  }

  private Units ofFile(Expr.Call call) {
    Heading heading = headings.ofColumn(call);
    boolean isData = program.builtin(call.callee()).orElseThrow().name().equals("file");
    return isData || !heading.unit().isEmpty()
        ? units(heading, Nameless.VALUE)
        : equations.newVariable();
  }

  private Units units(Heading heading, Nameless nameless) {
    if (heading.unit().isEmpty()) {
      return Units.of(nameless);
    }
    Units units = Units.parse(heading.unit());
    columns.put(Quantity.of(heading, ""), units);
    return units;
  }

  /** Returns the formula of each equation; or none, if the text does not list them. */
  private List<Expr> entries(Expr body, int count) {
    if (count == 1) {
      return List.of(body);
    }
    return resolved(body) instanceof Expr.ListOf list && list.items().size() == count
        ? list.items()
        : List.of();
  }

  private List<Quantity> ofParts(Samples range, List<Quantity> given, List<Units> sides) {
    List<Quantity> parts = new ArrayList<>();
    for (int k = 0; k < range.equations(); k++) {
      String name = range.nameOf(k).replace("the ", "");
      parts.add(
          k / 2 >= sides.size()
              ? Quantity.named(name)
              : given.get(k / 2).unit().isEmpty()
                  ? derived(name, sides.get(k / 2))
                  : given.get(k / 2).renamed(name));
    }
    return parts;
  }

  /** A column that is part of a sum keeps only its unit. */
  private Quantity ofData(Expr entry) {
    Expr expr = resolved(entry);
    if (expr instanceof Expr.Unary unary && unary.op() == Expr.UnaryOp.NEGATE) {
      Quantity column = Quantity.of(heading(unary.operand()), "");
      return column.name().isEmpty() ? column : column.renamed("−" + column.name());
    }
    boolean isShifted =
        expr instanceof Expr.Binary binary
            && (binary.op() == Expr.BinaryOp.ADD || binary.op() == Expr.BinaryOp.SUBTRACT);
    Quantity column = Quantity.of(heading(isShifted ? Trees.children(expr).get(0) : expr), "");
    return isShifted || column.name().equals("f") ? column.renamed("") : column;
  }

  /** Returns the heading of an expression that is a column and nothing more. */
  private Heading heading(Expr expr) {
    return resolved(expr) instanceof Expr.Call call ? headings.ofColumn(call) : Heading.NONE;
  }

  private Expr resolved(Expr expr) {
    Expr value = expr;
    while (value instanceof Expr.Name name
        && program.builtin(name).isEmpty()
        && program.definition(name.id()).isPresent()) {
      value = program.definition(name.id()).orElseThrow().body();
    }
    return value;
  }

  private Quantity derived(String symbol, Units units) {
    String name = symbol.replaceAll("(?<=\\p{L}{2})_(?=\\p{L}{2})", " ");
    Quantity style = columns.keySet().stream().findFirst().orElse(Quantity.named(name));
    return columns.entrySet().stream()
        .filter(column -> equations.areSame(column.getValue(), units))
        .map(column -> column.getKey().renamed(name))
        .findFirst()
        .orElse(style.like(name, equations.text(units)));
  }
}
