package org.dsm.monotone.operator.assembly;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.kernel.Form;
import org.dsm.monotone.operator.quadrature.Limits;

/**
 * The forms of integrals, shared by operators that differ only in some constants. It keeps those of
 * the first operator and of the last few, so a kernel that does not change is built once.
 */
public final class FormCache {
  /** Differences in one constant after another come back to a kernel within so many operators. */
  private static final int RECENT = 3;

  private record Key(Term kernel, List<Limits> limits, int rows, boolean atNodes) {}

  private record Built(Form form, List<String> warnings) {}

  private final Map<Key, Built> first = new HashMap<>();
  private final Deque<Map<Key, Built>> recent = new ArrayDeque<>();

  /** Begins another operator, and forgets what only older ones have used. */
  public void advance() {
    recent.addFirst(new HashMap<>());
    if (recent.size() > RECENT) {
      recent.removeLast();
    }
  }

  /**
   * Returns a form, and gives its warnings to a receiver.
   *
   * @param build makes it, and tells its argument of any warning
   */
  Form get(
      Term kernel,
      List<Limits> limits,
      int rows,
      boolean atNodes,
      Function<Consumer<String>, Form> build,
      Consumer<String> warn) {
    Key key = new Key(kernel, limits, rows, atNodes);
    Built built = first.get(key);
    for (Map<Key, Built> forms : recent) {
      built = built != null ? built : forms.get(key);
    }
    if (built == null) {
      List<String> warnings = new ArrayList<>();
      built = new Built(build.apply(warnings::add), warnings);
    }
    (recent.isEmpty() ? first : recent.getFirst()).put(key, built);
    built.warnings.forEach(warn);
    return built.form;
  }
}
