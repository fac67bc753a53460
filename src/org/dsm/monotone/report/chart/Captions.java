package org.dsm.monotone.report.chart;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.dsm.monotone.problem.quantity.Quantities;
import org.dsm.monotone.problem.quantity.Quantity;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Samples;

/** The words of a run's charts: the user's own where the data has headings, and else symbols. */
record Captions(Trace trace) {
  private Quantities quantities() {
    return trace.inputs().quantities();
  }

  /** Returns whether the data lies along the grid's axis, so that one chart can show both. */
  boolean sharesPlaces() {
    Samples samples = trace.samples();
    if (trace.grid().dimensions() != 1 || samples.dimensions() != 1) {
      return false;
    }
    Axis axis = trace.grid().axis(0);
    if (samples.kind() == Samples.Kind.NODES || !quantities().sharesPlaces()) {
      return samples.kind() == Samples.Kind.NODES;
    }
    // The times of a spectrum have the unit of the clock, but they are not moments on it.
    Extent nodes = Extent.of(axis.nodes(), false);
    Extent places = Extent.of(CoordinateAxes.values(samples, 0), false);
    Extent both = nodes.union(places);
    double common = Math.min(nodes.high(), places.high()) - Math.max(nodes.low(), places.low());
    return axis.kind() != Axis.Kind.LOGARITHMIC && common > 0.75 * (both.high() - both.low());
  }

  /** Returns whether the unknown is the measured quantity itself, without its distortion. */
  private boolean restoresColumn() {
    return hasOneColumn() && quantities().sharesValues() && trace.fields() == 1 && sharesPlaces();
  }

  private boolean hasOneColumn() {
    return trace.samples().equations() == 1 && !quantities().ofData(0).name().isEmpty();
  }

  String solutionTitle() {
    String column = quantities().ofData(0).name();
    if (restoresColumn()) {
      return capitalised(column) + ", recovered";
    }
    String unknown = quantities().of(trace.unknown()).name();
    boolean isWord = unknown.length() > 2 && trace.fields() == 1;
    return hasOneColumn() && trace.fields() == 1
        ? (isWord ? capitalised(unknown) : unknown) + " from " + column
        : isWord ? capitalised(unknown) : trace.title("Solution");
  }

  String resultTitle() {
    return restoresColumn()
        ? capitalised(quantities().ofData(0).name()) + ", measured and recovered"
        : hasOneColumn() ? solutionTitle() : "Measured and recovered";
  }

  /** Returns what the legend calls the solution. */
  String solutionName() {
    return restoresColumn() ? "recovered" : quantities().of(trace.unknown()).name();
  }

  Quantity solution() {
    return restoresColumn() ? quantities().ofData(0) : quantities().of(trace.unknown());
  }

  /** Returns the quantity of one equation's data, under its symbol if it has no name. */
  static Quantity data(EquationFit fit) {
    Quantity column = fit.trace().inputs().quantities().ofData(fit.equation());
    return column.name().isEmpty() ? column.renamed(fit.dataName()) : column;
  }

  static boolean hasHeading(EquationFit fit) {
    return !fit.trace().inputs().quantities().ofData(fit.equation()).name().isEmpty();
  }

  /** Returns what runs that share an axis have in common: never a unit that one of them lacks. */
  static Quantity common(List<Quantity> overlaid) {
    Quantity first = overlaid.get(0);
    return overlaid.stream().allMatch(other -> other.unit().equals(first.unit()))
        ? first
        : Quantity.named(first.name());
  }

  /** Returns the same, under a name for all if theirs differ, as those of several sensors do. */
  static Quantity common(List<Quantity> overlaid, String otherwise) {
    return common(overlaid).name().equals(shared(overlaid, Quantity::name, ""))
        ? common(overlaid)
        : common(overlaid).renamed(otherwise);
  }

  /** Returns the words that several things have in common, or else others. */
  static <T> String shared(List<T> all, Function<T, String> words, String otherwise) {
    List<String> distinct = all.stream().map(words).distinct().toList();
    return distinct.size() == 1 ? distinct.get(0) : otherwise;
  }

  /** Returns what the solutions of several runs are called. */
  static Quantity solutions(List<Trace> traces) {
    return common(
        traces.stream().map(trace -> new Captions(trace).solution()).toList(),
        traces.get(0).unknown());
  }

  /** A name such as pH or t is a symbol, whose case must stay. */
  private static String capitalised(String name) {
    return name.matches("[a-z]{3}.*")
        ? name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1)
        : name;
  }
}
