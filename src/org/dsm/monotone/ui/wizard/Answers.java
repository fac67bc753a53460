package org.dsm.monotone.ui.wizard;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the user has filled in for a model.
 *
 * @param numbers by the names of the blanks; NaN or absent where none was given
 * @param fitted the names of those that the data is to fix
 * @param secondColumn matters only to a model that has one
 * @param response the path of a measured response as the operator file has it, or nothing
 */
record Answers(Map<String, Double> numbers, Set<String> fitted, int secondColumn, String response) {
  double number(String name) {
    return numbers.getOrDefault(name, Double.NaN);
  }

  /** Returns the first blank that still needs a valid number. */
  Optional<Blank> firstOpen(List<Blank> blanks) {
    return blanks.stream()
        .filter(blank -> blank.needsStart() || !fitted.contains(blank.name()))
        .filter(
            blank ->
                Double.isNaN(number(blank.name()))
                    || (blank.isPositive() && number(blank.name()) <= 0))
        .findFirst();
  }

  /** Returns why numbers that are each valid will not do, or null if they will. */
  @Nullable String conflict(Recipe recipe, Draft draft) {
    Placeholders answered = new Placeholders(recipe, draft).with(this);
    return recipe.all("refuse").entrySet().stream()
        .filter(rule -> answered.holds(rule.getKey()))
        .map(rule -> answered.fill(rule.getValue()))
        .findFirst()
        .orElse(null);
  }
}
