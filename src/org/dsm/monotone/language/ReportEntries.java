package org.dsm.monotone.language;

import java.util.List;

/** The table's reports, and what they can read off a curve. */
final class ReportEntries {
  private ReportEntries() {}

  static List<Entry> entries() {
    return List.of(
        new Entry(
                Builtin.Kind.REPORT,
                "report",
                "A number or a curve that is worked out from the solution, with its 95 % interval.")
            .parameter("g", "a formula in the unknown functions, the constants and other reports")
            .example("area = report(integral(u(x), x))"),
        extreme("highest", "The greatest value, between the nodes too.", "peak")
            .formula("max g(x)"),
        extreme("lowest", "The least value, between the nodes too.", "dip").formula("min g(x)"),
        extreme("argmax", "The place of the greatest value.", "peak_at"),
        extreme("argmin", "The place of the least value.", "dip_at"),
        extreme("fwhm", "The full width of the highest peak at half its height above 0.", "width"));
  }

  private static Entry extreme(String name, String meaning, String answer) {
    return new Entry(Builtin.Kind.OPERATOR, name, meaning + " It stands in a report.")
        .forms("g, x", "g, x, lo, hi")
        .parameter("g", "a curve, such as u(x); on a plane, all of it is searched")
        .parameter("x", Parameter.Type.VARIABLE, "the coordinate along which to look")
        .parameter("lo", "where to begin")
        .parameter("hi", "where to end")
        .example(answer + " = report(" + name + "(u(x), x))");
  }
}
