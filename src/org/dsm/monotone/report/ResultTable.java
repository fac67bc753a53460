package org.dsm.monotone.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.Inputs;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.quantity.Quantities;
import org.dsm.monotone.problem.quantity.Quantity;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;

/** What was measured and what was recovered, in one table under the user's own headings. */
public final class ResultTable {
  private ResultTable() {}

  /**
   * Returns the coordinate, the measured and the fitted values, the solution and its band. Where
   * the samples are not the nodes, the solution has a coordinate and a length of its own.
   */
  public static Content of(Result result) {
    Inputs inputs = result.inputs();
    Samples samples = inputs.samples();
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
    if (samples.kind() != Samples.Kind.NODES && inputs.hasFunction()) {
      columns.addAll(coordinates(Samples.atNodes(inputs.grid(), 1), inputs.quantities()));
    }
    for (int k = 0; k < inputs.unknowns().size(); k++) {
      columns.addAll(solution(result, k));
    }
    return forExcel(Csv.table(columns), columns.stream().map(Csv.Column::name));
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

  private static List<Csv.Column> solution(Result result, int field) {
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
                    unknown.renamed(part.getKey()).label(), grid.part(part.getValue(), field)))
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
