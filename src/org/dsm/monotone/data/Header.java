package org.dsm.monotone.data;

import java.util.List;
import java.util.function.Function;

/**
 * The names of a table's columns.
 *
 * @param lines every line above the data that has a word for each column, the likeliest first. A
 *     title or a row of units can look like names, so a name is looked for in all of them.
 * @param misfit a sentence on names that do not line up with the columns, or nothing
 */
record Header(List<List<String>> lines, String misfit) {
  static final Header NONE = new Header(List.of(), "");

  static Header of(List<String> names) {
    return new Header(List.of(names), "");
  }

  List<String> names() {
    return lines.isEmpty() ? List.of() : lines.get(0);
  }

  String name(int column) {
    return column < names().size() ? names().get(column) : "";
  }

  /** Returns the columns that go by a name. */
  List<Integer> find(String name) {
    return first(names -> Selector.matches(name, names));
  }

  /** Returns the columns that an option means, which may leave out more of their names. */
  List<Integer> select(String name) {
    List<Integer> found = find(name);
    return found.isEmpty() ? first(names -> Selector.matchesStart(name, names)) : found;
  }

  private List<Integer> first(Function<List<String>, List<Integer>> search) {
    return lines.stream()
        .map(search)
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }
}
