package org.dsm.monotone.problem.quantity;

import org.dsm.monotone.data.table.Heading;

/**
 * What a coordinate, a function or a constant is called, and its unit.
 *
 * @param unit empty if it is not known
 * @param label both, as an axis or a column shows them
 */
public record Quantity(String name, String unit, String label) {
  public static Quantity named(String name) {
    return new Quantity(name, "", name);
  }

  /** Returns a column's quantity, under another name if its file gives none. */
  public static Quantity of(Heading heading, String otherwise) {
    Quantity own = new Quantity(heading.name(), heading.unit(), heading.text());
    return own.name.isEmpty() ? own.renamed(otherwise) : own;
  }

  /** Returns another quantity, whose label has the same kind of brackets. */
  public Quantity like(String otherName, String otherUnit) {
    String brackets = label.endsWith(unit + ")") && !unit.isEmpty() ? " (%s)" : " [%s]";
    return new Quantity(
        otherName,
        otherUnit,
        (otherName + (otherUnit.isEmpty() ? "" : brackets.formatted(otherUnit))).strip());
  }

  public Quantity renamed(String otherName) {
    return like(otherName, unit);
  }

  /** Returns a figure followed by the unit. */
  public String amount(String figure) {
    return unit.isEmpty() ? figure : figure + " " + unit;
  }
}
