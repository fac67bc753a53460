package org.dsm.monotone.problem.quantity;

import java.util.List;
import java.util.Map;
import org.dsm.monotone.space.Numbers;

/**
 * The names and units of a problem, as far as its files tell them.
 *
 * @param byName the coordinates, unknown functions and fitted constants, by their names in the text
 * @param data one for each equation, or none; a name is empty unless a column has one
 * @param sharesValues whether the unknown is known to have the unit of all the data
 * @param sharesPlaces whether the grid is known to have the unit of the samples
 */
public record Quantities(
    Map<String, Quantity> byName, List<Quantity> data, boolean sharesValues, boolean sharesPlaces) {
  public static final Quantities NONE = new Quantities(Map.of(), List.of(), false, false);

  public Quantity of(String name) {
    return byName.getOrDefault(name, Quantity.named(name));
  }

  public Quantity ofData(int equation) {
    return equation < data.size() ? data.get(equation) : Quantity.named("");
  }

  /** Returns words such as "t = 12 s". */
  public String describe(String coordinate, double value) {
    return coordinate + " = " + of(coordinate).amount(Numbers.brief(value));
  }
}
