package org.dsm.monotone.data;

import java.util.HashMap;
import java.util.Map;
import org.dsm.monotone.data.input.DataFile;

/**
 * A data file as an operator file asks for it.
 *
 * @param path as typed, with either kind of slash
 * @param options the named arguments, each a {@code String}, a {@code Double} or a list of those;
 *     not yet checked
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

  public Request without(String option) {
    Map<String, Object> changed = new HashMap<>(options);
    changed.remove(option);
    return new Request(path, changed);
  }

  /**
   * Refuses options that would have no effect.
   *
   * @param why completes "… has no effect, as"
   */
  public void refuse(DataFile file, String why, String... idle) throws DataException {
    for (String option : idle) {
      if (options.containsKey(option)) {
        throw file.error(
            option + " has no effect, as " + why + ". Remove it.", Remedy.without(option));
      }
    }
  }
}
