package org.dsm.monotone.language;

import java.util.List;

/** The table's entries that speak of the samples as a whole. */
final class RecordEntries {
  private RecordEntries() {}

  static List<Entry> entries() {
    return List.of(
        ofPlaces("first", "The least of some places, such as where a record begins.")
            .example("begin = first(x)"),
        ofPlaces("last", "The greatest of some places.").example("length = last(x) - first(x)"),
        ofPlaces(
                "steps",
                "How many of their usual steps lead from the first place to the last: at most ten for each place, or 1,000 if that is more.")
            .example("spacing = (last(x) - first(x)) / steps(x)"),
        new Entry(
                Builtin.Kind.RECORD,
                "omit",
                "The data without some of its samples. It is the whole of f.")
            .parameter("data", "what f would be without it")
            .parameter("where", "a condition that holds at the samples to leave out")
            .elsewhere("exclude", "excludedata", "mask")
            .example("f = omit(file(\"log.csv\"), 0.4 < x and x < 0.5)"));
  }

  private static Entry ofPlaces(String name, String meaning) {
    return new Entry(Builtin.Kind.RECORD, name, meaning)
        .parameter("places", "the samples, a coordinate, a list, or a formula of one");
  }
}
