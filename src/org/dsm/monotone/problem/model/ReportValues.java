package org.dsm.monotone.problem.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.operator.assembly.Assembler;
import org.dsm.monotone.operator.assembly.Assembly;
import org.dsm.monotone.operator.assembly.Blueprint;
import org.dsm.monotone.operator.assembly.FormCache;
import org.dsm.monotone.operator.assembly.Notes;
import org.dsm.monotone.operator.difference.Conditions;
import org.dsm.monotone.operator.formula.Calculus;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.FormulaException;
import org.dsm.monotone.operator.formula.Interpolation;
import org.dsm.monotone.operator.formula.Interval;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.problem.model.Reports.Search;
import org.dsm.monotone.problem.model.Reports.Step;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Resampling;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/** Evaluates the reports for one solution after another. What stays the same is assembled once. */
public final class ReportValues {
  /** Where a report was read off an unknown function: a peak, a width, or an area of no height. */
  public record Reading(String name, int field, double from, double to, double height) {}

  /** A formula that needs no grid is searched at so many places. */
  private static final int PLACES = 4097;

  /** Limits further apart than this factor are searched on a logarithmic scale. */
  private static final double WIDE = 1000;

  /** A formula that jumps with the unknown is integrated over about so many nodes. */
  private static final int FINE = 16_000;

  private static final Samples ONE = Samples.rows(1, 1);

  private final List<Step> steps;
  private final Grid space;
  private final Grid grid;
  private final Model model;
  private final FormCache forms = new FormCache();
  private final Map<Term, Operator> assembled = new HashMap<>();
  private final Map<String, Double> numbers = new HashMap<>();
  private final Map<String, Diagnostic> faults = new HashMap<>();
  private final Map<String, Peak> peaks = new HashMap<>();
  private final Notes notes = new Notes();
  private @Nullable ReportValues finer;

  ReportValues(List<Step> steps, Grid space, Model model) {
    this.steps = steps;
    this.space = space;
    this.model = model;
    grid = space.single();
  }

  /** Returns the same reports on a grid with a multiple of the cells. */
  public ReportValues finer(double factor) {
    List<Axis> axes = grid.axes().stream().map(one -> one.withSize(one.sizeFor(factor))).toList();
    Grid fine = axes.size() == 1 ? Grid.of(axes.get(0)) : Grid.of(axes.get(0), axes.get(1));
    return new ReportValues(steps, fine.withFields(space.fieldNames()), model);
  }

  /** Returns a solution from another grid at this one's nodes. */
  public double[] carried(Grid from, double[] u) {
    return Resampling.onto(space.unwarped(), from.unwarped(), u);
  }

  /** Returns whether a formula has a value anywhere, without nodes or samples. */
  static boolean isClosed(Term term) {
    return !term.contains(part -> part.is(Term.Kind.SAMPLE) || part.is(Term.Kind.INTEGRAL));
  }

  /** Returns each report by name: one value, or one at each of its places. They may be NaN. */
  public Map<String, double[]> of(double[] u, Map<String, Double> constants) {
    numbers.putAll(constants);
    faults.clear();
    Map<String, double[]> reports = new HashMap<>();
    for (Step step : steps) {
      model.budget().checkCancelled();
      Search search = step.search();
      double[] values;
      try {
        values =
            model.located(
                step.span(),
                () ->
                    search == null
                        ? reduced(step.term(), values(step.term(), u))
                        : new double[] {found(step, search, u)});
      } catch (InvalidInputException fault) {
        faults.put(step.key(), fault.diagnostics().get(0));
        values = Vectors.filled(size(step.term(), search), Double.NaN);
      }
      numbers.put(step.key(), values[0]);
      reports.put(step.key(), values);
    }
    forms.advance();
    reports.keySet().removeIf(key -> key.startsWith("#"));
    return reports;
  }

  /** Returns why the last evaluation left a report without a value, if that is known. */
  public Optional<Diagnostic> fault(String name) {
    return within(name).map(Step::key).map(faults::get).filter(Objects::nonNull).findFirst();
  }

  /** Returns what the assembly has had to warn of. */
  public List<Diagnostic> warnings() {
    return model.origins().warningsOf(notes);
  }

  /** Returns the step of a report, after the searches in it. */
  private Stream<Step> within(String name) {
    return steps.stream()
        .filter(own -> own.key().equals(name))
        .flatMap(
            own ->
                Stream.concat(
                    steps.stream()
                        .filter(step -> step.search() != null)
                        .filter(step -> own.term().contains(Terms.parameter(step.key())::equals)),
                    Stream.of(own)));
  }

  /** Returns the coordinates of a report's points; none for a number. */
  public List<Samples.Coordinate> places(String name) {
    return within(name).reduce((first, last) -> last).map(Step::term).stream()
        .flatMap(term -> places(term).stream())
        .toList();
  }

  private List<Samples.Coordinate> places(Term term) {
    List<Integer> axes = axesOf(term);
    Samples points =
        term.uses(Variables.ROW)
            ? model.sampling().samples(term)
            : axes.isEmpty()
                ? ONE
                : Samples.atNodes(axes.size() > 1 ? grid : Grid.of(grid.axis(axes.get(0))), 1);
    return IntStream.range(0, term.variables().isEmpty() ? 0 : points.dimensions())
        .mapToObj(
            d ->
                new Samples.Coordinate(
                    points.name(d),
                    IntStream.range(0, points.points())
                        .mapToDouble(point -> points.coordinate(point, d))
                        .toArray()))
        .toList();
  }

  private List<Integer> axesOf(Term term) {
    return Stream.of(0, 1).filter(axis -> term.uses(Variables.node(axis))).toList();
  }

  private int size(Term term, @Nullable Search search) {
    return search != null || term.variables().isEmpty() ? 1 : places(term).get(0).values().length;
  }

  /** On a plane, a formula of one coordinate is a curve along it. */
  private double[] reduced(Term term, double[] values) {
    List<Integer> axes = axesOf(term);
    return axes.size() == 1 ? line(values, axes.get(0), 0) : values;
  }

  /** Returns the values along an axis, on the line through a node. */
  private double[] line(double[] values, int axis, int node) {
    int size = grid.axis(axis).size();
    int stride = axis == 0 ? grid.size() / size : 1;
    int first = node - node / stride % size * stride;
    return IntStream.range(0, size).mapToDouble(i -> values[first + i * stride]).toArray();
  }

  private double[] values(Term term, double[] u) {
    Samples points =
        term.uses(Variables.ROW)
            ? model.sampling().samples(term)
            : term.variables().isEmpty() ? ONE : Samples.atNodes(grid, 1);
    if (lacksNumber(term)) {
      return Vectors.filled(points.size(), Double.NaN);
    }
    // Numbers that need no parameter are taken first, so that they are assembled only once.
    Map<Term, Term> parts = new HashMap<>();
    if (FittedConstants.firstIn(term).isPresent()) {
      term.find(
              part ->
                  part.varies()
                      && part.variables().isEmpty()
                      && FittedConstants.firstIn(part).isEmpty())
          .forEach(part -> parts.put(part, Terms.constant(values(part, u)[0])));
    }
    Term known = Terms.withParameters(term.replace(parts), numbers);
    if (known.isConstant()) {
      return Vectors.filled(points.size(), known.value());
    } else if (!known.varies()) {
      return Assembler.tabulate(known, grid, points, model.budget(), notes);
    }
    known.varyingSamples().forEach(this::requireInside);
    double factor = Math.floor(Math.pow((double) FINE / grid.size(), 1.0 / grid.dimensions()));
    // Counted node by node, the time above a level would jump by whole cells.
    if (known.variables().isEmpty()
        && grid.isContinuous()
        && factor > 1
        && known.contains(part -> part.varies() && Calculus.jumps(part))) {
      finer = finer == null ? finer(factor) : finer;
      return finer.values(known, finer.carried(space, u));
    }
    Operator operator = assembled.get(known);
    if (operator == null) {
      Samples range = points.grid().isPresent() ? Samples.atNodes(space, 1) : points;
      Blueprint blueprint = new Blueprint(List.of(known), space, range, Conditions.FREE);
      operator = new Assembly(blueprint, Map.of(), false, forms, model.budget(), notes).operator();
      if (known.equals(term)) {
        assembled.put(known, operator);
      }
    }
    return operator.linearize(u).value().clone();
  }

  /** F takes the unknown as 0 outside the grid, but that is nothing to report. */
  private void requireInside(Term sample) {
    for (int axis = 0; Variables.isAtPoint(sample) && axis < sample.arguments().size(); axis++) {
      Term place = sample.argument(axis);
      if (place.isConstant() && new Interpolation(grid.axis(axis)).locate(place.value()) < 0) {
        throw new FormulaException(
            FormulaException.Fault.NOT_FINITE,
            "It reads the solution at %s = %s, outside the grid."
                .formatted(grid.axis(axis).name(), Numbers.brief(place.value())));
      }
    }
  }

  private boolean lacksNumber(Term term) {
    return term.contains(
        part ->
            part.is(Term.Kind.PARAMETER)
                && !Double.isFinite(numbers.getOrDefault(part.name(), Double.NaN)));
  }

  private double found(Step step, Search search, double[] u) {
    double sign = search.kind().equals("lowest") || search.kind().equals("argmin") ? -1 : 1;
    double lo = values(search.lo(), u)[0];
    double hi = values(search.hi(), u)[0];
    boolean isKnown = !lacksNumber(step.term()) && Double.isFinite(hi - lo);
    Peak peak =
        isKnown && lo < hi ? peak(Terms.scale(sign, step.term()), search, u, lo, hi) : Peak.NONE;
    peaks.put(step.key(), new Peak(peak.place(), sign * peak.height(), peak.left(), peak.right()));
    double value =
        switch (search.kind()) {
          case "highest", "lowest" -> sign * peak.height();
          case "fwhm" -> peak.right() - peak.left();
          default -> peak.place();
        };
    if (isKnown && Double.isNaN(value)) {
      throw new InvalidInputException(
          Code.NOT_FINITE,
          step.span(),
          (Double.isNaN(peak.place())
                  ? "The curve has no values, or some that are not finite, from %s to %s."
                  : "The curve does not fall to half of its peak on both sides, from %s to %s.")
              .formatted(Numbers.brief(lo), Numbers.brief(hi)));
    }
    return value;
  }

  private Peak peak(Term curve, Search search, double[] u, double lo, double hi) {
    if (curve.uses(Variables.ROW)) {
      double[] places = places(curve).get(0).values();
      double[] values = values(curve, u);
      Map<Double, Double> means =
          IntStream.range(0, places.length)
              .filter(i -> !Double.isNaN(values[i]))
              .boxed()
              .collect(
                  Collectors.groupingBy(
                      i -> places[i], TreeMap::new, Collectors.averagingDouble(i -> values[i])));
      return means.isEmpty()
          ? Peak.NONE
          : Peak.of(unboxed(means.keySet()), unboxed(means.values()), lo, hi);
    }
    boolean isFree = !model.hasFunction() || grid.isContinuous();
    if (isClosed(curve) && grid.dimensions() == 1 && isFree) {
      Axis own =
          lo > 0 && hi > WIDE * lo
              ? Axis.logarithmic("", lo, hi, PLACES)
              : Axis.even("", lo, hi, PLACES);
      Term known = Terms.withParameters(curve, numbers);
      return along(own, Assembler.tabulate(known, Grid.of(own), model.budget(), notes), lo, hi);
    }
    double[] some = values(curve, u);
    double[] values = some.length == grid.size() ? some : Vectors.filled(grid.size(), some[0]);
    int axis = search.along();
    int top =
        IntStream.range(0, values.length)
            .filter(node -> lo <= grid.coordinate(node, axis) && grid.coordinate(node, axis) <= hi)
            .reduce((one, other) -> values[other] > values[one] ? other : one)
            .orElse(0);
    Peak peak = along(grid.axis(axis), line(values, axis, top), lo, hi);
    if (grid.dimensions() == 1) {
      return peak;
    }
    Interval width = Interval.domain(grid.axis(1 - axis));
    Peak across =
        along(grid.axis(1 - axis), line(values, 1 - axis, top), width.low(), width.high());
    double height = peak.height() + across.height() - values[top];
    return new Peak(peak.place(), height, peak.left(), peak.right());
  }

  private static double[] unboxed(Collection<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private static Peak along(Axis axis, double[] values, double lo, double hi) {
    if (axis.kind() == Axis.Kind.LOGARITHMIC) {
      double[] logarithms = Arrays.stream(axis.nodes()).map(Math::log).toArray();
      return Peak.of(logarithms, values, Math.log(Math.max(0, lo)), Math.log(hi)).mapped(Math::exp);
    }
    Peak peak = Peak.of(axis.nodes(), values, lo, hi);
    // Between indices there is nothing.
    return axis.kind() != Axis.Kind.INDEX || Double.isNaN(peak.place())
        ? peak
        : new Peak(
            Math.rint(peak.place()),
            values[(int) Math.rint(peak.place()) - 1],
            peak.left(),
            peak.right());
  }

  /** Returns where the last evaluation read a report off an unknown function along a line. */
  public List<Reading> readings(String name) {
    List<Reading> found = new ArrayList<>();
    for (Step step : grid.dimensions() == 1 ? within(name).toList() : List.<Step>of()) {
      Search search = step.search();
      Peak peak = peaks.get(step.key());
      if (search != null
          && peak != null
          && Variables.isSampleHere(step.term())
          && step.term().field() instanceof Field.Unknown field) {
        found.add(
            search.kind().equals("fwhm")
                ? new Reading(name, field.index(), peak.left(), peak.right(), peak.height() / 2)
                : new Reading(name, field.index(), peak.place(), peak.place(), peak.height()));
      } else if (search == null && step.term().variables().isEmpty() && !lacksNumber(step.term())) {
        Terms.withParameters(step.term(), numbers)
            .find(part -> part.is(Term.Kind.INTEGRAL) && part.varies())
            .forEach(integral -> area(name, integral).ifPresent(found::add));
      }
    }
    return found.stream().filter(one -> one.from() <= one.to()).distinct().toList();
  }

  private Optional<Reading> area(String name, Term integral) {
    Interval domain = Interval.domain(grid.axis(0));
    if (!integral.argument(2).isConstant() || !integral.argument(3).isConstant()) {
      return Optional.empty();
    }
    double from = Math.max(domain.low(), integral.argument(2).value());
    double to = Math.min(domain.high(), integral.argument(3).value());
    int field = Field.Unknown.in(integral).get(0).index();
    return Optional.of(new Reading(name, field, from, to, Double.NaN))
        .filter(unused -> from > domain.low() || to < domain.high());
  }
}
