package org.dsm.monotone.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dsm.monotone.problem.Answers;
import org.dsm.monotone.problem.Assessment.FittedConstant;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.quantity.Quantities;
import org.dsm.monotone.report.Csv.Column;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/** A run's reports and constants as CSV. */
public final class ReportTables {
  private ReportTables() {}

  /** Returns a row for each report that is a number and for each constant, if there are any. */
  public static Optional<Content> numbers(Result result) {
    List<FittedConstant> all = result.assessment().numbers();
    Quantities quantities = result.inputs().quantities();
    List<Column> columns =
        List.of(
            new Column("name", all.size(), row -> Csv.text(all.get(row).name())),
            Column.of("value", all.stream().mapToDouble(FittedConstant::value).toArray()),
            Column.of("lower", all.stream().mapToDouble(FittedConstant::lower).toArray()),
            Column.of("upper", all.stream().mapToDouble(FittedConstant::upper).toArray()),
            new Column(
                "unit", all.size(), row -> Csv.text(quantities.of(all.get(row).name()).unit())));
    return all.isEmpty() ? Optional.empty() : Optional.of(Csv.table(columns));
  }

  /** Returns the reports that are curves, and any band of the fit, each after its coordinates. */
  public static Optional<Content> curves(Result result) {
    Answers answers = result.assessment().answers();
    List<Column> columns = new ArrayList<>();
    for (Answers.Curve curve : answers.curves()) {
      curve.places().forEach(place -> columns.add(Column.of(place.name(), place.values())));
      columns.addAll(banded(curve.name(), curve.values(), curve.lower(), curve.upper()));
    }
    Samples samples = result.inputs().samples();
    for (int k = 0; k < samples.equations() && answers.fitBand().length > 0; k++) {
      double[] fitted = samples.part(result.last().fitted(), k);
      double[] half = samples.part(answers.fitBand(), k);
      String name = "fitted" + samples.suffixOf(k);
      columns.addAll(k == 0 ? Csv.coordinates(samples) : List.of());
      columns.addAll(
          banded(name, fitted, Vectors.sum(fitted, -1, half), Vectors.sum(fitted, 1, half)));
    }
    return columns.isEmpty() ? Optional.empty() : Optional.of(Csv.table(columns));
  }

  private static List<Column> banded(String name, double[] values, double[] lower, double[] upper) {
    return List.of(
        Column.of(name, values),
        Column.of(name + ".lower", lower),
        Column.of(name + ".upper", upper));
  }
}
