package org.dsm.monotone.data;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What was read from a file.
 *
 * @param description a sentence on the file's shape and how it was read
 * @param warnings what was assumed and deserves a look
 */
public record Reading<T>(T value, String description, List<String> warnings) {
  Reading(T value, String description) {
    this(value, description, List.of());
  }

  Reading<T> warning(Optional<String> warning) {
    return new Reading<>(
        value, description, Stream.concat(warnings.stream(), warning.stream()).toList());
  }
}
