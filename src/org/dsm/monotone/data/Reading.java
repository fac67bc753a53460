package org.dsm.monotone.data;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dsm.monotone.data.table.Heading;

/**
 * What was read from a file.
 *
 * @param description a sentence on the file's shape and how it was read
 * @param warnings what was assumed and deserves a look
 * @param column the heading of the column that was read
 * @param nodes the heading of a column beside it that holds the nodes
 */
public record Reading<T>(
    T value, String description, List<String> warnings, Heading column, Heading nodes) {
  public Reading(T value, String description, List<String> warnings) {
    this(value, description, warnings, Heading.NONE, Heading.NONE);
  }

  public Reading(T value, String description) {
    this(value, description, List.of());
  }

  Reading<T> warning(Optional<String> warning) {
    return new Reading<>(
        value,
        description,
        Stream.concat(warnings.stream(), warning.stream()).toList(),
        column,
        nodes);
  }
}
