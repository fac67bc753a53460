package org.dsm.monotone.ui.wizard;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.dsm.monotone.ui.Plugin;

/**
 * A model that the wizard offers, as one of the files in {@code models} gives it. The page on
 * contributing has their format.
 *
 * @param keys the lines above the dashes, by what stands before their colons
 */
record Recipe(String id, Map<String, String> keys, String template) {
  /** A table of numbers with this many rows and columns may be a picture. */
  private static final int SMALLEST_PICTURE = 16;

  /** What the data is, and so which lines the wizard writes for it. */
  enum Shape {
    /** The solution lies along the data's own coordinate. */
    RECORD,
    /** The same, on even nodes. */
    EVEN,
    SAMPLES,
    IMPEDANCE,
    PICTURE,
    /** A whole table or picture, whose coordinates and f the model writes itself. */
    TABLE
  }

  /** Reads a file with a name such as {@code 20-lag.model}. */
  static Recipe parse(String fileName, String text) {
    String[] parts = text.replace("\r\n", "\n").split("\n---\n", 2);
    Map<String, String> keys = new LinkedHashMap<>();
    parts[0].lines().map(line -> line.split(": ", 2)).forEach(pair -> keys.put(pair[0], pair[1]));
    return new Recipe(fileName.replaceAll("^\\d+-|\\.model$", ""), keys, parts[1]);
  }

  /** Returns the plug-in's models in the order of their files' names. */
  static List<Recipe> bundled() {
    List<Recipe> all = new ArrayList<>();
    List<URL> entries = Collections.list(Plugin.bundle().findEntries("models", "*.model", false));
    entries.sort(Comparator.comparing(URL::getPath));
    for (URL entry : entries) {
      try (InputStream in = entry.openStream()) {
        all.add(
            parse(
                entry.getPath().replaceFirst(".*/", ""),
                new String(in.readAllBytes(), StandardCharsets.UTF_8)));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return all;
  }

  /** Returns a key's value, or nothing. */
  String get(String key) {
    return keys.getOrDefault(key, "");
  }

  /** Returns the lines that begin with a word, by what follows it. */
  Map<String, String> all(String word) {
    Map<String, String> found = new LinkedHashMap<>();
    keys.forEach(
        (key, value) -> {
          if (key.startsWith(word + " ")) {
            found.put(key.substring(word.length() + 1), value);
          }
        });
    return found;
  }

  String title() {
    return get("title");
  }

  Shape shape() {
    return Shape.valueOf(get("data").toUpperCase(Locale.ROOT));
  }

  boolean isForPictures() {
    return shape() == Shape.PICTURE || shape() == Shape.TABLE;
  }

  boolean takesResponse() {
    return keys.containsKey("response");
  }

  /** Returns what a second column holds, or nothing if the model has none. */
  String secondColumn(Draft draft) {
    return shape() == Shape.IMPEDANCE && !draft.table().isComplex(draft.values())
        ? "Imaginary part"
        : get("second");
  }

  /** Returns whether the data has the shape that the model needs. */
  boolean canTake(Draft draft) {
    int columns = draft.table().columns();
    boolean fits =
        isForPictures()
            ? draft.isImage()
                || (Math.min(columns, draft.table().rows()) >= SMALLEST_PICTURE
                    && draft.table().header().names().isEmpty()
                    && IntStream.range(0, columns).allMatch(draft.table()::isNumeric))
            : !draft.isImage()
                && (secondColumn(draft).isEmpty()
                    || (!draft.otherColumns().isEmpty() && draft.batch().columns().isEmpty()));
    return fits && (get("needs").isEmpty() || new Placeholders(this, draft).holds(get("needs")));
  }
}
