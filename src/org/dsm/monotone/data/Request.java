package org.dsm.monotone.data;

import java.util.HashMap;
import java.util.Map;

/**
 * A data file as an operator file asks for it.
 *
 * @param path as typed, with either kind of slash
 * @param options the named arguments, each a {@code String} or a {@code Double}; not yet checked
 */
public record Request(String path, Map<String, Object> options) {
  public Request {
    options = Map.copyOf(options);
  }

  public static Request of(String path) {
    return new Request(path, Map.of());
  }

  /** Returns this request with one option set. */
  public Request with(String option, Object value) {
    Map<String, Object> changed = new HashMap<>(options);
    changed.put(option, value);
    return new Request(path, changed);
  }
}
