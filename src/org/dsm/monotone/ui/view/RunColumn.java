package org.dsm.monotone.ui.view;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.Snapshot;
import org.dsm.monotone.report.Found;
import org.dsm.monotone.report.chart.Trace;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.ui.run.Entry;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.RunStatus;
import org.eclipse.swt.SWT;

/** The columns of the list of runs. An active run shows its figures so far. */
enum RunColumn {
  NAME("Run", 33, SWT.LEFT),
  STATUS("Status", 17, SWT.LEFT),
  METHOD("Method", 11, SWT.LEFT),
  ITERATIONS("Iterations", 12, SWT.RIGHT),
  TIME("Time", 9, SWT.RIGHT),
  RESIDUAL("Residual", 11, SWT.RIGHT),
  ERROR("Error", 12, SWT.RIGHT),
  NOISE("Noise", 11, SWT.RIGHT),
  CONSTANTS("Constants", 13, SWT.RIGHT),
  REPORTS("Reports", 11, SWT.RIGHT);

  /** The order in which the figures get room beside the name, whose icon also tells the status. */
  static final List<RunColumn> BY_IMPORTANCE =
      List.of(REPORTS, CONSTANTS, ERROR, ITERATIONS, STATUS, TIME, NOISE, METHOD, RESIDUAL);

  /** Room for one report, so that many do not push the column out of a small view. */
  private static final int FIRST_REPORT = 24;

  /** The width of the icon and the tree's indent, in characters. */
  private static final int ICON = 9;

  final String title;
  final int characters;
  final int alignment;

  RunColumn(String title, int characters, int alignment) {
    this.title = title;
    this.characters = characters;
    this.alignment = alignment;
  }

  /** Returns how many characters the column needs for some runs: none if they lack its figure. */
  int charactersFor(List<Run> runs) {
    if (this == NAME) {
      return Math.min(
          characters,
          ICON + runs.stream().mapToInt(run -> run.entry().name().length()).max().orElse(0));
    }
    if (this != ERROR && this != NOISE && this != CONSTANTS && this != REPORTS) {
      return characters;
    }
    int longest = runs.stream().mapToInt(run -> text(run).length()).max().orElse(0);
    return longest == 0
        ? 0
        : Math.max(characters, Math.min(this == REPORTS ? FIRST_REPORT : longest, longest) + 3);
  }

  String text(Entry entry) {
    return switch (this) {
      case NAME -> entry.name();
      case STATUS -> Standing.of(entry.runs()).words();
      default -> entry instanceof Run run ? figure(run) : "";
    };
  }

  private String figure(Run run) {
    Trace live = run.live();
    Result digest = run.outcome().digest();
    if (digest != null) {
      return switch (this) {
        case METHOD -> digest.approach().method();
        case NOISE -> Found.noiseLevels(digest);
        case CONSTANTS -> Found.constants(digest);
        case REPORTS -> Found.reports(digest);
        case TIME -> time(digest.seconds());
        default -> figure(digest.last());
      };
    }
    if (this == TIME && run.outcome().status() == RunStatus.RUNNING) {
      return time(run.progress().seconds());
    }
    return live == null ? "" : figure(live.snapshot());
  }

  private static String time(double seconds) {
    return seconds < 1
        ? Math.max(1, Math.round(1000 * seconds)) + " ms"
        : String.format(Locale.ROOT, "%.1f s", seconds);
  }

  private String figure(Snapshot snapshot) {
    return switch (this) {
      case ITERATIONS -> Long.toString(snapshot.iterations());
      case RESIDUAL -> Numbers.brief(snapshot.residual());
      case ERROR ->
          Double.isNaN(snapshot.relativeError()) ? "" : Numbers.percent(snapshot.relativeError());
      default -> "";
    };
  }

  /** Returns all of a row, as lines of text. */
  static String describe(Entry entry) {
    return Stream.of(values())
        .filter(column -> !column.text(entry).isEmpty())
        .map(column -> (column == NAME ? "" : column.title + ": ") + column.text(entry))
        .collect(Collectors.joining("\n"));
  }

  /** Returns the titles and some rows, separated by tabs as a spreadsheet wants them. */
  static String table(List<Run> runs) {
    StringBuilder table = new StringBuilder(row(column -> column.title));
    runs.forEach(run -> table.append(row(column -> column.text(run))));
    return table.toString();
  }

  private static String row(Function<RunColumn, String> cell) {
    return row(Stream.of(values()).map(cell));
  }

  /** Returns cells that a spreadsheet takes as they are, and never as a formula. */
  static String row(Stream<String> cells) {
    return cells
        .map(
            text ->
                text.replaceAll("\\s", " ")
                    .replaceFirst("^ *(?!-?[\\d.]+(?:[eE]-?\\d+)?$)[=+@-]", "'$0"))
        .collect(Collectors.joining("\t", "", "\n"));
  }
}
