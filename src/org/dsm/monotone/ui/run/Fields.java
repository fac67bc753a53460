package org.dsm.monotone.ui.run;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.language.Span;

/**
 * Typed values and lists in a properties file. A missing or malformed one is an illegal argument.
 */
record Fields(Properties properties) {
  void put(String key, Object value) {
    properties.setProperty(key, value.toString());
  }

  <T> void putEach(String key, Collection<T> items, BiConsumer<String, T> writer) {
    put(key + ".count", items.size());
    int index = 0;
    for (T item : items) {
      writer.accept(key + "." + index++, item);
    }
  }

  void putMap(String key, Map<String, ?> map) {
    putEach(
        key,
        map.entrySet(),
        (item, entry) -> {
          put(item + ".name", entry.getKey());
          put(entry.getValue() instanceof Number ? item + ".number" : item, entry.getValue());
        });
  }

  void putNumbers(String key, double[] values) {
    put(key, Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(" ")));
  }

  double[] numbers(String key) {
    return Stream.of(text(key).split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  void putSpan(String key, Span span) {
    put(key + ".start", span.start());
    put(key + ".end", span.end());
  }

  Span span(String key) {
    return new Span(index(key + ".start"), index(key + ".end"));
  }

  boolean flag(String key) {
    return Boolean.parseBoolean(text(key));
  }

  boolean has(String key) {
    return properties.containsKey(key);
  }

  String text(String key) {
    String value = properties.getProperty(key);
    if (value == null) {
      throw new IllegalArgumentException("No " + key);
    }
    return value;
  }

  double number(String key) {
    return Double.parseDouble(text(key));
  }

  long count(String key) {
    return Long.parseLong(text(key));
  }

  int index(String key) {
    return Integer.parseInt(text(key));
  }

  /** Returns a value of a map: a number if it was one, and otherwise text. */
  Object value(String key) {
    return has(key) ? text(key) : number(key + ".number");
  }

  <T> Map<String, T> map(String key, Function<String, T> reader) {
    Map<String, T> map = new LinkedHashMap<>();
    each(key, Function.identity())
        .forEach(item -> map.put(text(item + ".name"), reader.apply(item)));
    return map;
  }

  <T> List<T> each(String key, Function<String, T> reader) {
    return IntStream.range(0, index(key + ".count"))
        .mapToObj(index -> reader.apply(key + "." + index))
        .toList();
  }
}
