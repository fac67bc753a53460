package org.dsm.monotone.problem.model;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.data.DataFiles;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Severity;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.operator.assembly.Assembler;
import org.dsm.monotone.operator.assembly.Blueprint;
import org.dsm.monotone.operator.assembly.Notes;
import org.dsm.monotone.operator.assembly.SharedForms;
import org.dsm.monotone.operator.difference.Conditions;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.FormulaException;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.problem.quantity.Quantities;
import org.dsm.monotone.problem.quantity.QuantitySearch;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;
import org.dsm.monotone.space.Window;

/**
 * What an operator file means, apart from its settings. Each part is worked out when it is first
 * asked for, and kept. One thread uses a model at a time.
 *
 * <p>Methods throw {@link InvalidInputException} with the place of the fault, and {@link
 * CancellationException} once the caller has cancelled.
 */
public final class Model {
  /** The formulas of F, one for each equation, and where their values lie. */
  private record Formulas(List<Term> terms, Samples range) {}

  private final Program program;
  private final Budget budget;
  private final SharedForms forms;
  private final Coordinates coordinates;
  private final FileReads files;
  private final Meanings meanings;
  private final UnknownFunctions functions;
  private final Origins origins = new Origins();
  private final Sampling sampling;
  private final DataSets dataSets;
  private final FittedConstants fitted;
  private final Measurements measurements;
  private final Reports reports;
  private final Set<Diagnostic> warnings = new LinkedHashSet<>();
  private final Once<Grid> grid = new Once<>();
  private final Once<Grid> space = new Once<>();
  private final Once<Formulas> formulas = new Once<>();
  private final Once<Equation> equation = new Once<>();
  private boolean constantsKnown;

  /**
   * Creates a model.
   *
   * @param directory what the paths of data files are relative to
   * @param cancelled is asked often, and from any thread
   */
  public Model(Program program, Path directory, BooleanSupplier cancelled) {
    this(program, directory, cancelled, SharedWork.none());
  }

  /** Creates the model of one of several runs. */
  public Model(Program program, Path directory, BooleanSupplier cancelled, SharedWork shared) {
    forms = shared.forms();
    functions = new UnknownFunctions(program, this);
    dataSets = new DataSets(program, this);
    this.program = program;
    budget = new Budget(forms.begin(cancelled), Memory::fits);
    coordinates = new Coordinates(program, this);
    files = new FileReads(program, this, new DataFiles(directory, cancelled, shared.files()));
    meanings = new Meanings(program, this, Domain.GRID);
    sampling = new Sampling(program, this);
    fitted = new FittedConstants(program, this);
    measurements = new Measurements(program, this);
    reports = new Reports(program, this);
  }

  /**
   * Returns whether there is an unknown function. If not, the grid is an index of the constants.
   */
  public boolean hasFunction() {
    return !program.fitsConstantsAlone();
  }

  /** Holds unknown constants at values. It must come before anything is worked out. */
  public void hold(Map<String, Double> constants) {
    fitted.hold(constants);
  }

  public Reports reports() {
    return reports;
  }

  /** Returns the data files that a program names, whether or not they exist. */
  public static List<Path> dataFiles(Program program, Path directory) {
    return FileUses.paths(program, directory);
  }

  public Grid grid() {
    Span span =
        coordinates.definitions().stream().findFirst().map(Definition::span).orElse(Span.at(0));
    return grid.get(
        () -> located(span, coordinates::grid),
        () ->
            new InvalidInputException(
                Code.INVALID_GRID,
                span,
                "The grid is made of numbers, a list or nodes(file(...)), and cannot depend on values on the grid."));
  }

  /** Returns a constant expression's value, which may be infinite but is never NaN. */
  public double number(Expr expr) {
    double number = located(expr.span(), () -> constant(expr));
    if (Double.isNaN(number)) {
      throw new InvalidInputException(
          Code.NOT_FINITE, expr.span(), "This number is undefined, as 0 / 0 or sqrt(-1) is.");
    }
    return number;
  }

  private double constant(Expr expr) {
    Value value = meanings.value(expr, Map.of());
    if (!(value instanceof Value.Formula formula)) {
      throw meanings.wrongKind(expr, "A number", value);
    }
    Term term = formula.term();
    fitted.refuse(term, expr.span());
    if (!term.variables().isEmpty()) {
      throw new InvalidInputException(
          Code.WRONG_KIND,
          expr.span(),
          "A number is needed here, but this changes from node to node.");
    }
    return term.isConstant() ? term.value() : finiteValues(term, grid(), expr.span())[0];
  }

  /** Returns a formula, a list or a file at the nodes, in a new array of finite values. */
  public double[] field(Expr expr) {
    return located(expr.span(), () -> finiteValues(onGrid(expr), grid(), expr.span()));
  }

  /**
   * Returns the same on the operator's grid. In a margin a formula goes on, and data stays level.
   */
  public double[] wideField(Expr expr) {
    return located(
        expr.span(),
        () -> wideValues(functions.formulas(meanings.value(expr, Map.of()), expr), expr.span()));
  }

  private double[] wideValues(List<Term> terms, Span span) {
    terms.forEach(term -> fitted.refuse(term, span));
    terms.forEach(term -> requireOnGrid(term, span));
    return terms.stream()
        .flatMapToDouble(term -> Arrays.stream(Margins.values(term, this, span)))
        .toArray();
  }

  /** Returns the same for a bound, which may be infinite. */
  public double[] limits(Expr expr) {
    double[] values =
        located(expr.span(), () -> tabulate(onGrid(expr), grid(), Samples.atNodes(grid(), 1)));
    for (int node = 0; node < values.length; node++) {
      if (Double.isNaN(values[node])) {
        throw notFinite(values[node], grid().describe(node), expr.span());
      }
    }
    return values;
  }

  /** Returns f at each entry of F's range, with NaN where a cell of its file is missing. */
  public double[] data(Expr expr) {
    return located(
        expr.span(), () -> Records.masked(measurements.values(expr, false), expr, program, this));
  }

  /** Returns the same for something of which one formula may serve all equations, such as sigma. */
  public double[] atData(Expr expr) {
    return located(expr.span(), () -> measurements.values(expr, true));
  }

  /** Returns whether a bound is more than one number. */
  public boolean variesOnGrid(Expr expr) {
    return varies(expr, meanings);
  }

  /** Returns whether something that is said of the data is more than one number. */
  public boolean variesInData(Expr expr) {
    return varies(expr, measurements.meanings());
  }

  private boolean varies(Expr expr, Meanings within) {
    Value value = located(expr.span(), () -> within.value(expr, Map.of()));
    return value instanceof Value.Formula formula
        ? !formula.term().variables().isEmpty()
        : !(value instanceof Value.Words
            || value instanceof Value.Measured
            || value instanceof Value.Spread);
  }

  Term onGrid(Expr expr) {
    Term term = ofConstants(expr);
    fitted.refuse(term, expr.span());
    return term;
  }

  /** Returns a formula on the grid that may hold unknown constants. */
  Term ofConstants(Expr expr) {
    Term term = meanings.term(expr, Map.of());
    requireOnGrid(term, expr.span());
    return term;
  }

  private void requireOnGrid(Term term, Span span) {
    if (term.uses(Variables.ROW)) {
      throw new InvalidInputException(
          sampling.isDeclared() ? Code.WRONG_KIND : Code.SIZE_MISMATCH,
          span,
          "This has a value for each %s, but it needs one for each node. Write it as a formula in %s."
              .formatted(
                  sampling.isDeclared() ? "sample" : "row of a matrix",
                  grid().axes().stream().map(Axis::name).collect(Collectors.joining(" and "))));
    }
  }

  /** Returns whether an expression takes values from a file, other than through the grid or F. */
  public boolean readsFile(Expr expr) {
    return FileUses.readsFile(program, expr);
  }

  public Equation equation() {
    Definition definition = operator();
    Span span = definition.body().span();
    return equation.get(
        () -> located(span, () -> assemble()),
        () ->
            new InvalidInputException(
                Code.UNSUPPORTED, span, "F's boundary condition cannot depend on F."));
  }

  /** Returns where F's values lie, without building it. */
  public Samples range() {
    return formulas().range();
  }

  private Definition operator() {
    return program
        .definition(Program.OPERATOR)
        .orElseThrow(
            () ->
                missing(
                    "The operator is not defined. Add it, as in F(u) = u + u^3.",
                    "F(u) = u + u^3"));
  }

  private Formulas formulas() {
    Definition definition = operator();
    Span span = definition.body().span();
    return formulas.get(
        () -> located(span, () -> read(definition)),
        () -> new InvalidInputException(Code.UNSUPPORTED, span, "F cannot depend on itself."));
  }

  private Formulas read(Definition definition) {
    if (!program.isSound(Program.OPERATOR)) {
      throw earlierErrors();
    }
    Map<String, Value> scope = functions.scopes().get(0);
    Meanings within = new Meanings(program, this, Domain.OPERATOR);
    Expr body = definition.body();
    Value value = functions.operator(body, within);
    List<Term> terms =
        value instanceof Value.Parts parts
            ? within.complex().byEquation(1, parts, body)
            : within.byEquation(1, value, body);
    List<Field.Unknown> used =
        terms.stream().flatMap(term -> Field.Unknown.in(term).stream()).toList();
    List<String> unknowns = unknowns();
    for (int k = 0; k < unknowns.size() && hasFunction(); k++) {
      if (!used.contains(functions.field(k))) {
        throw new InvalidInputException(
            Code.INVALID_VALUE,
            definition.parameters().size() == 1
                ? body.span()
                : definition.parameters().get(k).span(),
            "F does not depend on '" + unknowns.get(k) + "', so there is nothing to solve for.");
      }
    }
    return new Formulas(
        terms, measurements.rangeOf(terms, value instanceof Value.Parts, body, within, scope));
  }

  /** Returns the names of the unknown functions, of which there is at least one. */
  public List<String> unknowns() {
    return functions.names();
  }

  /** Returns the space of all of them. */
  Grid space() {
    return space.get(() -> grid().withFields(unknowns()), this::earlierErrors);
  }

  /** Returns a formula on the grid that may hold the unknown functions. */
  Term ofUnknowns(Expr expr) {
    Term term = meanings.term(expr, functions.inScope());
    requireOnGrid(term, expr.span());
    return term;
  }

  /** Returns a setting for each unknown function, from a list of them or one for all. */
  public List<Expr> forEachUnknown(Expr setting) {
    return functions.settings(setting);
  }

  private Equation assemble() {
    List<Term> terms = formulas().terms();
    Samples range = range();
    Conditions boundary = Boundaries.of(program, this, terms, range.isGrid());
    List<List<Constant>> starts =
        fitted.starts(Stream.concat(terms.stream(), boundary.formulas()).toList());
    Span span = operator().body().span();
    Blueprint blueprint =
        new Blueprint(
            hasFunction() ? terms : terms.stream().map(one -> fitted.asUnknown(one, span)).toList(),
            space(),
            range,
            boundary);
    Budget room = budget.leaving(Memory.ofSolver(Math.max(space().size(), range.size())));
    String unknown = hasFunction() ? String.join(", ", unknowns()) : "";
    Function<List<Constant>, Equation> from =
        constants ->
            new Equation(
                unknown,
                blueprint,
                this::dataFormulas,
                Window.whole(space()),
                constants,
                !isOpen(),
                forms,
                room);
    Equation built;
    try {
      built = from.apply(starts.get(hasFunction() ? 0 : starts.size() - 1));
    } catch (FormulaException fault) {
      if (starts.size() == 1) {
        throw fault;
      }
      built = from.apply(starts.get(1));
    }
    Equation equation = opened(built);
    report(equation.notes());
    Boundaries.warnIfUnused(program, this, equation);
    return equation;
  }

  private Optional<List<Term>> dataFormulas() {

    return program
        .definition("f")
        .map(Definition::body)
        .filter(f -> !FileUses.reaches(program, f, name -> name.id().equals(Program.OPERATOR)))
        .map(f -> measurements.formulas(f, false));
  }

  private Equation opened(Equation closed) {
    return Boundaries.open(program)
        .map(setting -> Margins.of(closed.operator(), setting))
        .filter(Window::hasMargin)
        .map(closed::widened)
        .filter(wide -> Margins.matter(wide.operator(), wide.window()))
        .orElse(closed);
  }

  boolean isOpen() {
    return Boundaries.open(program).isPresent();
  }

  /** Returns the names and units, once F and f have been worked out. */
  public Quantities quantities() {
    return QuantitySearch.of(program, files, range());
  }

  /** Returns the warnings about everything that has been worked out so far. */
  public List<Diagnostic> warnings() {
    return List.copyOf(warnings);
  }

  /** Returns what a name comes to, as lines of plain text, unless it is in error. */
  public Optional<String> describe(String name) {
    try {
      return program
          .definition(name)
          .filter(definition -> program.isSound(name))
          .flatMap(
              definition ->
                  located(definition.span(), () -> Descriptions.of(definition, program, this)));
    } catch (InvalidInputException reportedElsewhere) {
      return Optional.empty();
    }
  }

  /** Returns F of a formula, as the operator itself computes it. */
  Value image(List<Term> arguments, Span span) {
    for (Term argument : arguments) {
      fitted.refuse(argument, span);
      if (argument.varies()
          || !Variables.here(grid().dimensions()).containsAll(argument.variables())) {
        throw new InvalidInputException(
            Code.WRONG_KIND, span, "F takes a function on the grid, as in F(exact).");
      }
    }
    double[] wide = equation().operator().linearize(wideValues(arguments, span)).value();
    Samples range = range();
    double[] image = range.grid().isPresent() ? equation().window().cropped(wide) : wide;
    List<Term> parts =
        IntStream.range(0, range.equations())
            .mapToObj(k -> range.part(image, k))
            .map(
                part ->
                    range.grid().isPresent()
                        ? Terms.sample(new Field.Data(Program.OPERATOR, grid(), part))
                        : Sampling.byRow(Program.OPERATOR, part))
            .toList();
    return Value.ofEquations(parts, range.isComplex());
  }

  double[] finiteValues(Term term, Grid on, Span span) {
    double[] values = tabulate(term, on, Samples.atNodes(on, 1));
    int node = Vectors.firstNotFinite(values);
    if (node >= 0) {
      throw notFinite(values[node], on.describe(node), span);
    }
    return values;
  }

  double[] tabulate(Term term, Grid on, Samples points) {
    Notes notes = new Notes();
    double[] values = Assembler.tabulate(term, on, points, budget, notes);
    report(notes);
    return values;
  }

  static InvalidInputException notFinite(double value, String place, Span span) {
    String what = Double.isNaN(value) ? "undefined" : "infinite";
    return new InvalidInputException(
        Code.NOT_FINITE, span, "This is " + what + " at " + place + ", where it must be finite.");
  }

  private void report(Notes notes) {
    warnings.addAll(origins.warningsOf(notes));
  }

  /** Runs numerical work, and gives what goes wrong in it a place in the text. */
  <T> T located(Span span, Supplier<T> work) {
    try {
      if (!constantsKnown) {
        constantsKnown = true;
        meanings.evaluateConstants();
      }
      return work.get();
    } catch (FormulaException fault) {
      Code code =
          switch (fault.fault()) {
            case NOT_FINITE -> Code.NOT_FINITE;
            case UNSUPPORTED -> Code.UNSUPPORTED;
            case TOO_LARGE -> Code.TOO_LARGE;
          };
      throw new InvalidInputException(
          code, fault.variable().flatMap(origins::spanOf).orElse(span), fault.reason());
    } catch (Budget.Exceeded | OutOfMemoryError exhausted) {
      // Another run can take the memory between our estimate and our allocation.
      throw Memory.exhausted(grid.known().map(Grid::size).orElse(0), span);
    }
  }

  void warn(Diagnostic warning) {
    warnings.add(warning);
  }

  /** Returns the errors that the name checks have found, which make something meaningless. */
  InvalidInputException earlierErrors() {
    return new InvalidInputException(
        program.diagnostics().stream()
            .filter(found -> found.severity() == Severity.ERROR)
            .toList());
  }

  InvalidInputException missing(String message, String statement) {
    Span start =
        program.definitions().stream()
            .findFirst()
            .map(first -> first.name().span())
            .orElse(Span.at(0));
    return new InvalidInputException(Code.MISSING_DEFINITION, start, message, adding(statement));
  }

  /** Returns the fix that appends a statement. */
  public Fix adding(String statement) {
    return adding(program, statement);
  }

  static Fix adding(Program program, String statement) {
    String text = program.text();
    String lineEnd = text.contains("\r\n") ? "\r\n" : "\n";
    String before = text.isEmpty() || text.endsWith("\n") ? "" : lineEnd;
    return Fix.replace("Add " + statement, Span.at(text.length()), before + statement + lineEnd);
  }

  /**
   * Returns the name that a call or a list is defined as, or else the name of what it is part of.
   */
  String nameAt(Span span) {
    return program.definitions().stream()
        .filter(
            definition ->
                definition.span().start() <= span.start() && span.end() <= definition.span().end())
        .map(
            definition ->
                definition.parameters().isEmpty() ? definition.name().id() : abbreviated(span))
        .findFirst()
        .orElse("");
  }

  private String abbreviated(Span span) {
    return program.text().charAt(span.start()) == '[' ? "[…]" : program.textOf(span);
  }

  Budget budget() {
    return budget;
  }

  Coordinates coordinates() {
    return coordinates;
  }

  FileReads files() {
    return files;
  }

  Meanings meanings() {
    return meanings;
  }

  public DataSets dataSets() {
    return dataSets;
  }

  UnknownFunctions functions() {
    return functions;
  }

  Origins origins() {
    return origins;
  }

  Sampling sampling() {
    return sampling;
  }

  FittedConstants fitted() {
    return fitted;
  }

  Measurements measurements() {
    return measurements;
  }
}
