package org.dsm.monotone.ui.wizard;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.dsm.monotone.space.Numbers;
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
  /** The least width of a Gaussian whose samples add up to its area, in steps. */
  private static final double NARROWEST = 1.5;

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
    double step = recipe.isForPictures() ? 1 : draft.step();
    double extent =
        recipe.isForPictures()
            ? Math.min(draft.table().rows(), draft.table().columns()) - 1
            : draft.extent();
    if (number("width") < NARROWEST * step) {
      return "A width under "
          + Numbers.brief(NARROWEST * step)
          + " is finer than the samples, and cannot be undone.";
    } else if (number("width") > extent / 2) {
      return "A width over "
          + Numbers.brief(extent / 2)
          + " blurs more than half of the data, and cannot be undone.";
    }
    if (number(Blank.ARCS) % 1 > 0 || number(Blank.ARCS) > Impedance.MOST_ARCS) {
      return "The number of arcs is a whole one, from 1 to " + Impedance.MOST_ARCS + ".";
    }
    return number("shortest") >= number("longest")
        ? "The longest time constant must be longer than the shortest."
        : null;
  }
}
