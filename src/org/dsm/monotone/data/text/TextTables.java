package org.dsm.monotone.data.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.TextFiles;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Limits;
import org.dsm.monotone.data.table.Options;
import org.dsm.monotone.data.table.Row;
import org.dsm.monotone.data.table.Separator;

/** Reads CSV and its relatives in one pass, after a look at the start of the file. */
public final class TextTables {
  private static final int SAMPLE_CHARACTERS = 1 << 18;
  private static final int SAMPLE_NUMBER_CHARACTERS = 1 << 16;
  private static final int SAMPLE_NUMBER_LINES = 200;
  private static final Pattern STARTS_WITH_NUMBER = Pattern.compile("[\\s\"+.−-]*+\\d");
  private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=(.)\"?[,; \\t]*+");
  private static final Pattern PADDED_QUOTE = Pattern.compile("[,;|] ++\"");

  private TextTables() {}

  public static <T> T read(DataFile file, Options options, Row.Use<T> use)
      throws IOException, DataException {
    try (InputStream bytes = Files.newInputStream(file.path())) {
      InputStreamReader decoded = TextFiles.decode(bytes, Files.size(file.path()));
      String encoding = TextFiles.encoding(decoded);
      BufferedReader text = new BufferedReader(decoded);
      skipLines(file, text, options.firstLine() - 1);
      String sample = sample(text);
      boolean paddedQuotes = PADDED_QUOTE.matcher(sample).find();
      int firstLine = options.firstLine();
      Separator separator = options.separator();
      Matcher declaration = DECLARATION.matcher(sample.lines().findFirst().orElse(""));
      if (declaration.matches()) {
        separator = separator == null ? Separator.spelled(declaration.group(1)) : separator;
        skipLines(file, text, 1);
        firstLine++;
      }
      if (separator == null) {
        separator = new SeparatorGuess(file, options, sample, paddedQuotes).guess();
      }
      Row.Supply rows = new DelimitedRows(file, text, firstLine, separator, paddedQuotes);
      return use.of(file, rows, separator, encoding + ", " + separator.description());
    }
  }

  /** Returns the first lines, up to enough of them with numbers, and leaves them to be read. */
  private static String sample(BufferedReader text) throws IOException {
    text.mark(SAMPLE_CHARACTERS);
    StringBuilder sample = new StringBuilder();
    int numberLines = 0;
    int numberCharacters = 0;
    // A line end of two characters counts twice.
    int linesLeft = 2 * (Limits.PREAMBLE_LINES + SAMPLE_NUMBER_LINES);
    while (linesLeft-- > 0
        && numberLines < SAMPLE_NUMBER_LINES
        && numberCharacters < SAMPLE_NUMBER_CHARACTERS) {
      int start = sample.length();
      int end = Math.min(SAMPLE_CHARACTERS, start + SAMPLE_NUMBER_CHARACTERS);
      int c = 0;
      while (c != '\n' && c != '\r' && sample.length() < end && (c = text.read()) >= 0) {
        sample.append((char) c);
      }
      if (sample.length() == start) {
        break;
      }
      if (STARTS_WITH_NUMBER.matcher(sample).region(start, sample.length()).lookingAt()
          || sample.length() == end) {
        numberLines++;
        numberCharacters += sample.length() - start;
      }
    }
    text.reset();
    return sample.toString();
  }

  /** Skips lines without holding them, as one line may be the whole file. */
  private static void skipLines(DataFile file, BufferedReader text, int count) throws IOException {
    for (int skipped = 0; skipped < count; skipped++) {
      file.checkCancelled();
      int c = text.read();
      while (c >= 0 && c != '\n' && c != '\r') {
        c = text.read();
      }
      if (c < 0) {
        return;
      }
      text.mark(1);
      if (c == '\r' && text.read() != '\n') {
        text.reset();
      }
    }
  }
}
