package org.dsm.monotone.ui.wizard;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dsm.monotone.problem.quantity.Units;

/**
 * A number that a model asks for.
 *
 * @param name its name in the operator file
 * @param preset NaN if only the user can know it
 * @param traits what else its model says of it, each by its first word
 */
record Blank(String name, String label, String unit, double preset, Map<String, String> traits) {
  static final String NOISE = "noise";

  /** An estimate of the noise needs this many samples. */
  private static final int FEWEST_TO_ESTIMATE = 10;

  /** Whether the data can fix a number, and whether it is asked to at first. */
  enum Fitting {
    NEVER,
    OFFERED,
    USUAL
  }

  /** Returns the blanks of a model. A preset may use those before it. */
  static List<Blank> of(Recipe recipe, Draft draft) {
    Map<String, String> asked = recipe.all("ask");
    double samples =
        (double) draft.table().rows() * (recipe.isForPictures() ? draft.table().columns() : 1);
    if (recipe.get(NOISE).isEmpty()) {
      asked.put(
          NOISE,
          "Noise of one sample; unit f; positive; unwritten"
              + (samples < FEWEST_TO_ESTIMATE ? "" : "; fit usual"));
    }
    Placeholders presets = new Placeholders(recipe, draft);
    List<Blank> blanks = new ArrayList<>();
    asked.forEach(
        (name, line) -> {
          String[] parts = line.split("; ", -1);
          Map<String, String> traits =
              Stream.of(parts)
                  .skip(1)
                  .map(part -> (part + " ").split(" ", 2))
                  .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1].strip()));
          double preset =
              traits.containsKey("preset") ? presets.number(traits.get("preset")) : Double.NaN;
          presets.numbers.put(name, preset);
          blanks.add(
              new Blank(
                  name, parts[0], unit(traits.getOrDefault("unit", ""), draft), preset, traits));
        });
    return blanks;
  }

  private static String unit(String written, Draft draft) {
    String x = draft.place().unit();
    String f = draft.quantity(draft.values()).unit();
    return switch (written) {
      case "x" -> x;
      case "f" -> f;
      case "1/x" -> Units.product("1", x, -1);
      case "f/x" -> Units.product(f, x, -1);
      default -> written;
    };
  }

  boolean isPositive() {
    return traits.containsKey("positive");
  }

  Fitting fitting() {
    return Fitting.valueOf(traits.getOrDefault("fit", "never").toUpperCase(Locale.ROOT));
  }

  /** Returns what stands for the number in the file if the data is to fix it. */
  String asFitted() {
    return traits.getOrDefault("as", "unknown");
  }

  /** Returns whether a fit climbs from the given number, which must therefore be near. */
  boolean needsStart() {
    return asFitted().contains("{" + name + "}");
  }
}
