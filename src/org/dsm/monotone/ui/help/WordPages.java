package org.dsm.monotone.ui.help;

import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.problem.model.Reports;

/** Where the manual explains each built-in word. */
public final class WordPages {
  private WordPages() {}

  /** Returns a page with any anchor, such as {@code answers.html#reports}. */
  public static String of(Builtin word) {
    return switch (word.settings().size() == 1 ? word.settings().get(0) : word.name()) {
      case "noise" -> "measurements.html#noise";
      case "smoothness", "auto" -> "measurements.html#the-prior";
      case "method", "stop", "norm" -> "methods.html";
      case "boundary", "F" -> "language.html#the-operator";
      case "bounds", "omit" -> "language.html#gaps-stated-errors-and-bounds";
      case "filter" -> "complex.html#frequency-responses";
      case "pointspread" -> "images.html#a-measured-blur";
      case "common" -> "series.html";
      default -> of(Reports.isSearch(word.name()) ? Builtin.Kind.REPORT : word.kind());
    };
  }

  private static String of(Builtin.Kind kind) {
    return switch (kind) {
      case CONSTANT, FUNCTION -> "language.html#expressions";
      case GRID -> "language.html#grids";
      case SAMPLES, RECORD -> "language.html#measurements";
      case UNKNOWN -> "language.html#unknown-constants";
      case REPORT -> "answers.html#reports";
      case OPERATOR -> "language.html#the-operator";
      case DATA -> "data-files.html";
      case SERIES -> "series.html";
      case OPTION, SETTING -> "language.html#names-with-a-meaning";
    };
  }
}
