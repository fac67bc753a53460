package org.dsm.monotone.ui.run;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dsm.monotone.problem.Source;

/** Names such as "filter #3: noise = 5%": the file, a count and what sets the run apart. */
public final class RunNames {
  private static final String BEFORE_NOTE = ": ";
  private static final int LONGEST_CHANGE = 40;
  private static final AtomicLong LAST_ID = new AtomicLong();

  private RunNames() {}

  /** Returns the shortest names that tell some runs apart in a legend. */
  public static List<String> labels(List<Run> runs) {
    List<String> notes = runs.stream().map(run -> label(run, runs)).toList();
    return Set.copyOf(notes).size() == runs.size() ? notes : runs.stream().map(Run::name).toList();
  }

  /** A run that has only a number goes by the one line in which it differs from the others. */
  private static String label(Run run, List<Run> among) {
    String note = note(run);
    if (note.isEmpty() && among.size() > 1 && numbered(run.file()).matcher(run.name()).matches()) {
      note = onlyNewLine(run.source(), among.stream().filter(other -> !other.equals(run)));
    }
    return note.isEmpty() ? run.name() : note;
  }

  /** Runs of earlier releases have no sign before their number. */
  private static Pattern numbered(Path file) {
    return Pattern.compile(Pattern.quote(stem(file)) + " #?(\\d{1,9})\\b");
  }

  /** Returns a file's name without its extension. */
  public static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
  }

  /** Returns an id that sorts after all that were given out earlier. */
  static String newId() {
    long micros = 1000 * System.currentTimeMillis();
    return Long.toString(LAST_ID.updateAndGet(last -> Math.max(last + 1, micros)));
  }

  static String next(Path file, String note) {
    Pattern numbered = numbered(file);
    int highest =
        Runs.get().entries().stream()
            .filter(entry -> stem(entry.file()).equals(stem(file)))
            .map(entry -> numbered.matcher(entry.name()))
            .filter(Matcher::lookingAt)
            .mapToInt(match -> Integer.parseInt(match.group(1)))
            .max()
            .orElse(0);
    return stem(file) + " #" + (highest + 1) + (note.isEmpty() ? "" : BEFORE_NOTE + note);
  }

  static String note(Entry entry) {
    int start = entry.name().indexOf(BEFORE_NOTE);
    return start < 0 ? "" : entry.name().substring(start + BEFORE_NOTE.length());
  }

  /** Returns the one short line that is new since the file was last solved, if there is one. */
  static String change(Path file, Source source) {
    return onlyNewLine(
        source,
        Runs.get().entries().stream()
            .filter(entry -> entry.file().equals(file))
            .flatMap(entry -> entry.runs().stream())
            .filter(run -> run.outcome().status() != RunStatus.INVALID));
  }

  /** Returns the one short line of a run that a text lacks, or else nothing. */
  public static String difference(Run run, String text) {
    return onlyNewLine(run.source().text(), Stream.of(text));
  }

  private static String onlyNewLine(Source source, Stream<Run> others) {
    return onlyNewLine(source.text(), others.map(run -> run.source().text()));
  }

  private static String onlyNewLine(String text, Stream<String> others) {
    Set<String> added = statements(text);
    others.forEach(other -> added.removeAll(statements(other)));
    String only = added.size() == 1 ? added.iterator().next() : "";
    return only.length() <= LONGEST_CHANGE ? only : "";
  }

  private static Set<String> statements(String text) {
    return text.lines()
        .map(line -> line.split("#", -1)[0].strip())
        .filter(line -> !line.isEmpty())
        .collect(Collectors.toCollection(HashSet::new));
  }
}
