package org.dsm.monotone.language;

import java.util.List;

/** The table's entries that make one file a series of runs. */
final class SeriesEntries {
  private SeriesEntries() {}

  static List<Entry> entries() {
    return List.of(
        new Entry(
                Builtin.Kind.SERIES,
                "each",
                "One run for each file or heading that matches a pattern, or for each entry of a list or a column. Several go in step.")
            .parameter(
                "sets",
                "a pattern in quotes with * and ?, a list of numbers or texts, or file(…, column = …)")
            .elsewhere("glob", "foreach")
            .example("plug = each(\"plugs/*.csv\")"),
        new Entry(
                Builtin.Kind.UNKNOWN,
                "common",
                "An unknown constant that has one value for all runs of a series, and is fitted to all of them together.")
            .parameter("constant", "unknown, with any start and limits")
            .elsewhere("shared", "global")
            .example("tau = common(unknown(1, 0, inf))"));
  }
}
