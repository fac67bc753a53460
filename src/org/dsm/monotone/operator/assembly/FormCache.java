package org.dsm.monotone.operator.assembly;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.kernel.Form;
import org.dsm.monotone.operator.quadrature.Limits;
import org.dsm.monotone.space.Grid;

/**
 * The forms of integrals, shared by operators that differ only in some constants. It keeps those of
 * the first operator and of the last few, so a kernel that does not change is built once.
 */
public final class FormCache {
  /** Differences in one constant after another come back to a kernel within so many operators. */
  private static final int RECENT = 3;

  /**
   * The variant tells an integral at the nodes from one at samples, and a periodic filter from an
   * open one.
   */
  record Key(Term kernel, List<Limits> limits, int rows, boolean variant) {}

  record Built(Form form, List<String> warnings) {}

  private final Map<Key, Built> first = new HashMap<>();
  private final Deque<Map<Key, Built>> recent = new ArrayDeque<>();

  private final SharedForms shared;

  public FormCache() {
    this(new SharedForms(false));
  }

  /** Creates a cache whose first operator may take its forms from an earlier run. */
  public FormCache(SharedForms shared) {
    this.shared = shared;
  }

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
  Form get(Grid grid, Key key, Function<Consumer<String>, Form> build, Consumer<String> warn) {

    Built built = first.get(key);
    for (Map<Key, Built> forms : recent) {
      built = built != null ? built : forms.get(key);
    }
    if (built == null) {
      List<String> warnings = new ArrayList<>();
      Supplier<Built> anew = () -> new Built(build.apply(warnings::add), warnings);
      built = recent.isEmpty() ? shared.get(grid, key, anew) : anew.get();
    }
    (recent.isEmpty() ? first : recent.getFirst()).put(key, built);
    built.warnings.forEach(warn);
    return built.form;
  }
}
