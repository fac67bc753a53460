package org.dsm.monotone.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.Inputs;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.quantity.Clock;
import org.dsm.monotone.problem.quantity.Quantities;
import org.dsm.monotone.problem.quantity.Quantity;
import org.dsm.monotone.report.chart.Trace;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Resampling;
import org.dsm.monotone.space.Samples;

/** What was measured and what was recovered, in one table under the user's own headings. */
public final class ResultTable {
  private ResultTable() {}

  /**
   * Returns the coordinate, the measured and the fitted values, the solution and its band, and
   * which samples were left out. All of a row is at one place, unless the solution has a coordinate
   * of its own.
   */
  public static Content of(Result result) {
    Inputs inputs = result.inputs();
    Samples samples = inputs.samples();
    boolean isMerged =
        samples.kind() != Samples.Kind.NODES
            && inputs.hasFunction()
            && samples.apart().isEmpty()
            && Trace.of("", result).sharesPlaces();
    List<Csv.Column> columns = coordinates(samples, inputs.quantities());
    for (int k = 0; k < samples.equations(); k++) {
      boolean alone = samples.equations() == 1;
      Quantity data = inputs.quantities().ofData(k);
      Quantity measured =
          data.name().isEmpty() ? data.renamed(alone ? "measured" : "measured " + (k + 1)) : data;
      String fitted =
          alone
              ? "fitted"
              : "fitted " + (data.name().isEmpty() ? Integer.toString(k + 1) : data.name());
      columns.add(Csv.Column.of(measured.label(), samples.part(inputs.data(), k)));
      columns.add(
          Csv.Column.of(data.renamed(fitted).label(), samples.part(result.last().fitted(), k)));
    }
    List<Csv.Column> flags = inputs.delta() > 0 ? List.of(leftOut(result)) : List.of();
    if (isMerged) {
      merge(result, columns, flags);
    } else {
      if (samples.kind() != Samples.Kind.NODES && inputs.hasFunction()) {
        columns.addAll(coordinates(Samples.atNodes(inputs.grid(), 1), inputs.quantities()));
      }
      columns.addAll(solutions(result, values -> values));
      columns.addAll(flags);
    }
    Csv.Column place = columns.get(0);
    Clock.of(inputs.quantities().of(samples.name(0)))
        .ifPresent(
            clock ->
                columns.add(
                    new Csv.Column(
                        clock.heading(),
                        place.size(),
                        row ->
                            place.cell().apply(row).isEmpty()
                                ? ""
                                : clock.stamp(Double.parseDouble(place.cell().apply(row))))));
    return forExcel(Csv.table(columns), columns.stream().map(Csv.Column::name));
  }

  private static Csv.Column leftOut(Result result) {
    Samples samples = result.inputs().samples();
    String[] flags = new String[samples.points()];
    Arrays.fill(flags, "");
    Map<String, int[]> kinds =
        new TreeMap<>(
            Map.of(
                "missing",
                result.assessment().missing(),
                "omitted",
                result.omitted(),
                "outlier",
                result.assessment().outliers()));
    kinds.forEach(
        (word, entries) ->
            Arrays.stream(entries).forEach(entry -> flags[entry % flags.length] = word));
    return new Csv.Column("left out", flags.length, row -> flags[row]);
  }

  /**
   * Gives each sample a row, and each node that has no sample near it, in the order of their
   * places.
   */
  private static void merge(Result result, List<Csv.Column> columns, List<Csv.Column> flags) {
    double[] given = result.inputs().samples().coordinates().get(0).values();
    double[] sorted = Arrays.stream(given).sorted().toArray();
    Axis axis = result.inputs().grid().axis(0);
    double[] nodes = axis.nodes();
    DoubleStream alone =
        IntStream.range(0, nodes.length)
            .filter(
                i -> {
                  int above =
                      Math.min(
                          sorted.length - 1, Math.abs(Arrays.binarySearch(sorted, nodes[i]) + 1));
                  return Math.min(
                          Math.abs(sorted[above] - nodes[i]),
                          Math.abs(sorted[Math.max(0, above - 1)] - nodes[i]))
                      > axis.weights()[i] / 2;
                })
            .mapToDouble(i -> nodes[i]);
    double[] all = DoubleStream.concat(Arrays.stream(given), alone).toArray();
    int[] order =
        IntStream.range(0, all.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> all[i]))
            .mapToInt(i -> i)
            .toArray();
    double[] places = Arrays.stream(order).mapToDouble(i -> all[i]).toArray();
    UnaryOperator<Csv.Column> spread =
        column ->
            new Csv.Column(
                column.name(),
                all.length,
                row -> order[row] < given.length ? column.cell().apply(order[row]) : "");
    columns.replaceAll(spread);
    columns.set(0, Csv.Column.of(columns.get(0).name(), places));
    columns.addAll(solutions(result, values -> Resampling.at(places, nodes, values)));
    flags.stream().map(spread).forEach(columns::add);
  }

  private static List<Csv.Column> solutions(Result result, UnaryOperator<double[]> placed) {
    return IntStream.range(0, result.inputs().unknowns().size())
        .boxed()
        .flatMap(field -> solution(result, field, placed).stream())
        .toList();
  }

  /** Returns a table so that Excel reads some of its words rightly. */
  static Content forExcel(Content table, Stream<String> words) {
    if (words.flatMapToInt(String::chars).allMatch(c -> c < 128)) {
      return table;
    }
    // Without a byte-order mark, Excel shows the degree sign as two letters.
    return out -> {
      Content.of("\uFEFF").writeTo(out);
      table.writeTo(out);
    };
  }

  private static List<Csv.Column> solution(
      Result result, int field, UnaryOperator<double[]> placed) {
    Grid grid = result.inputs().grid();
    Quantity unknown = result.inputs().quantities().of(result.inputs().unknowns().get(field));
    String own = grid.fields() == 1 && unknown.name().equals("u") ? "" : " " + unknown.name();
    Map<String, double[]> parts = new LinkedHashMap<>();
    parts.put("recovered" + own, result.last().solution());
    Assessment.Band band = result.assessment().band();
    if (band != null) {
      parts.put(grid.fields() == 1 ? "lower" : "lower" + own, band.lower());
      parts.put(grid.fields() == 1 ? "upper" : "upper" + own, band.upper());
    }
    return parts.entrySet().stream()
        .map(
            part ->
                Csv.Column.of(
                    unknown.renamed(part.getKey()).label(),
                    placed.apply(grid.part(part.getValue(), field))))
        .toList();
  }

  private static List<Csv.Column> coordinates(Samples samples, Quantities quantities) {
    return Csv.coordinates(samples).stream()
        .map(
            column ->
                new Csv.Column(quantities.of(column.name()).label(), column.size(), column.cell()))
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
