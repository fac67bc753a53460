package org.dsm.monotone.data.table;

import java.util.stream.Stream;
import org.dsm.monotone.data.Remedy;
import org.jspecify.annotations.Nullable;

/** What stands between the cells of a line, in the order of preference. */
public enum Separator {
  TAB('\t', "tab", "separated by tabs"),
  SEMICOLON(';', ";", "separated by semicolons"),
  BAR('|', "|", "separated by bars"),
  COMMA(',', ",", "separated by commas"),
  SPACE(' ', "space", "separated by spaces"),
  /** The ASCII unit separator, which no table holds. */
  NONE((char) 0x1F, "none", "one value on each line");

  private final char character;
  private final String spelling;
  private final String description;

  Separator(char character, String spelling, String description) {
    this.character = character;
    this.spelling = spelling;
    this.description = description;
  }

  public static @Nullable Separator spelled(String text) {
    String name = text.equals("\\t") ? "tab" : text;
    return Stream.of(values())
        .filter(s -> s.spelling.equalsIgnoreCase(name) || name.equals(String.valueOf(s.character)))
        .findFirst()
        .orElse(null);
  }

  public char character() {
    return character;
  }

  public Remedy remedy() {
    return Remedy.of("separator", spelling);
  }

  public String description() {
    return description;
  }
}
