package org.dsm.monotone.data.table;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.Remedy;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Words;

/**
 * The blocks of a file that holds several: runs of rows of numbers, each with the lines above it. A
 * run ends at words, or at an empty line before a comment or before rows of another width.
 */
public final class Blocks {
  private static final int MOST = 10_000;
  private static final int MOST_TITLE_LINES = 200;
  private static final int MOST_REMEDIES = 6;
  private static final Pattern ORNAMENT = Pattern.compile("^[\\s\"'\\[<*=-]++|[\"'\\]>*=:-]+$");

  /** A line above the numbers: its whole text, and its first cell. */
  private record Title(int line, String whole, String start) {}

  private record Block(List<Title> titles, int firstLine, int lastLine) {}

  private final DataFile file;
  private final List<Block> blocks = new ArrayList<>();

  private Blocks(DataFile file) {
    this.file = file;
  }

  public static Blocks of(DataFile file, Row.Supply rows) throws IOException, DataException {
    Blocks found = new Blocks(file);
    Deque<Title> titles = new ArrayDeque<>();
    Row first = null;
    Row last = null;
    long held = 0;
    for (Row row = rows.next(); row != null && found.size() < MOST; row = rows.next()) {
      boolean isNumbers = Sections.startsWithNumber(row);
      if (last != null && endsRun(last, row, isNumbers)) {
        found.add(titles, Objects.requireNonNull(first), last);
        last = null;
      }
      if (isNumbers) {
        first = last == null ? row : first;
        last = row;
      } else if (last == null) {
        titles.add(new Title(row.line(), plain(String.join(" ", row.cells())), plain(row.cell(0))));
        held += 4 * Heading.LONGEST;
        file.checkRoom(held);
        if (titles.size() > MOST_TITLE_LINES) {
          titles.remove();
        }
      }
    }
    if (last != null) {
      found.add(titles, Objects.requireNonNull(first), last);
    }
    return found;
  }

  private static boolean endsRun(Row last, Row row, boolean isNumbers) {
    int lines = row.line() - last.line();
    return isNumbers
        ? lines > 1 && row.cells().size() != last.cells().size()
        : !row.comment() || lines > 1;
  }

  private static String plain(String text) {
    String start = text.substring(0, Math.min(text.length(), Heading.LONGEST));
    return ORNAMENT.matcher(Row.withoutCommentMark(start)).replaceAll("").strip();
  }

  /** A lone row of numbers is a setting, such as a count or a date. */
  private void add(Deque<Title> titles, Row first, Row last) {
    if (last.line() > first.line()) {
      blocks.add(new Block(List.copyOf(titles), first.line(), last.line()));
      titles.clear();
    }
  }

  public int size() {
    return blocks.size();
  }

  /** Returns the options that read only the block that is selected. */
  public Options select(Selector selector, Options options) throws DataException {
    String name = selector.name();
    if (name == null) {
      if (selector.number() > size()) {
        throw ask("there is no block " + selector.number() + ", as it has only " + size() + ".");
      }
      Block block = blocks.get(selector.number() - 1);
      int top = block.titles.isEmpty() ? block.firstLine : block.titles.get(0).line;
      return options.within(top, block.lastLine);
    }
    List<Title> titles = blocks.stream().flatMap(block -> block.titles.stream()).toList();
    List<Integer> found = Selector.matches(name, titles.stream().map(Title::whole).toList());
    boolean isWhole = !found.isEmpty();
    found = isWhole ? found : Selector.matches(name, titles.stream().map(Title::start).toList());
    List<Integer> lines = found.stream().map(i -> titles.get(i).line).toList();
    List<Block> titled =
        blocks.stream()
            .filter(block -> block.titles.stream().anyMatch(title -> lines.contains(title.line)))
            .toList();
    if (titled.size() != 1) {
      throw ask(
          (titled.isEmpty() ? "no table has" : "several tables have")
              + " the title "
              + Words.quote(name)
              + ".");
    }
    // A line that only starts with the title may hold the names of the columns too.
    return options.within(lines.get(0) + (isWhole ? 1 : 0), titled.get(0).lastLine);
  }

  private DataException ask(String cause) {
    return file.error(cause + " " + advice(), remedies());
  }

  /** Returns a sentence that offers the first blocks. */
  public String advice() {
    return "Choose a table with "
        + (blocks.isEmpty()
            ? "header"
            : Stream.of(remedies()).map(Remedy::toString).collect(Collectors.joining(" or ")))
        + ".";
  }

  public Remedy[] remedies() {
    List<String> names =
        blocks.stream()
            .map(b -> b.titles.isEmpty() ? "" : b.titles.get(b.titles.size() - 1).whole)
            .toList();
    return IntStream.range(0, Math.min(size(), MOST_REMEDIES))
        .mapToObj(
            i ->
                names.get(i).matches("[^\"“”„\\p{Cc}]{1,40}")
                        && Collections.frequency(names, names.get(i)) == 1
                        && isOnlyTitle(blocks.get(i))
                    ? Remedy.of("block", names.get(i))
                    : Remedy.of("block", i + 1))
        .toArray(Remedy[]::new);
  }

  /** A line of several cells right above the numbers holds their names, and is no title. */
  private static boolean isOnlyTitle(Block block) {
    Title last = block.titles.get(block.titles.size() - 1);
    return last.whole.equals(last.start);
  }

  /** Returns the rows up to a line. */
  static Row.Supply upTo(int lastLine, Row.Supply rows) {
    return () -> {
      Row row = rows.next();
      return row == null || row.line() > lastLine ? null : row;
    };
  }
}
