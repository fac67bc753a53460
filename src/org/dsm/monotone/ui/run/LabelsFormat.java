package org.dsm.monotone.ui.run;

import java.util.Map;
import java.util.function.Function;
import org.dsm.monotone.problem.quantity.Quantities;
import org.dsm.monotone.problem.quantity.Quantity;
import org.dsm.monotone.report.chart.FigureEdits;

/** The keys of a run's names and units and of its edited charts. Earlier runs have none of them. */
final class LabelsFormat {
  private LabelsFormat() {}

  static void write(Quantities quantities, Fields fields) {
    fields.putEach(
        "quantity",
        quantities.byName().entrySet(),
        (key, entry) -> {
          fields.put(key + ".name", entry.getKey());
          write(entry.getValue(), key, fields);
        });
    fields.putEach("quantity.data", quantities.data(), (key, data) -> write(data, key, fields));
    fields.put("quantity.sharesValues", quantities.sharesValues());
    fields.put("quantity.sharesPlaces", quantities.sharesPlaces());
  }

  private static void write(Quantity quantity, String key, Fields fields) {
    fields.put(key + ".shown", quantity.name());
    fields.put(key + ".unit", quantity.unit());
    fields.put(key + ".label", quantity.label());
  }

  static Quantities readQuantities(Fields fields) {
    if (!fields.has("quantity.count")) {
      return Quantities.NONE;
    }
    Function<String, Quantity> quantity =
        key ->
            new Quantity(
                fields.text(key + ".shown"),
                fields.text(key + ".unit"),
                fields.text(key + ".label"));
    return new Quantities(
        fields.map("quantity", quantity),
        fields.each("quantity.data", quantity),
        fields.flag("quantity.sharesValues"),
        fields.flag("quantity.sharesPlaces"));
  }

  static void write(Map<String, FigureEdits> charts, Fields fields) {
    fields.putEach(
        "chart",
        charts.entrySet(),
        (key, chart) -> {
          fields.put(key + ".name", chart.getKey());
          fields.putMap(key + ".word", chart.getValue().words());
          fields.putMap(key + ".logarithmic", chart.getValue().logarithmic());
          fields.putMap(key + ".limit", chart.getValue().limits());
          fields.putMap(key + ".color", chart.getValue().colors());
          fields.put(key + ".clock", chart.getValue().clock());
          fields.put(key + ".width", chart.getValue().width());
          fields.put(key + ".height", chart.getValue().height());
        });
  }

  static Map<String, FigureEdits> readEdits(Fields fields) {
    return !fields.has("chart.count")
        ? Map.of()
        : fields.map(
            "chart",
            key ->
                new FigureEdits(
                    fields.map(key + ".word", fields::text),
                    fields.map(key + ".logarithmic", fields::flag),
                    fields.has(key + ".clock")
                        ? fields.map(key + ".limit", at -> fields.number(at + ".number"))
                        : Map.of(),
                    fields.has(key + ".clock")
                        ? fields.map(key + ".color", at -> fields.index(at + ".number"))
                        : Map.of(),
                    fields.has(key + ".clock") && fields.flag(key + ".clock"),
                    fields.index(key + ".width"),
                    fields.index(key + ".height")));
  }
}
