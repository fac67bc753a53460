package org.dsm.monotone.operator.assembly;

import java.nio.DoubleBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.quadrature.Limits;
import org.dsm.monotone.space.Grid;

/**
 * Hands the forms of integrals on from one run to the next, where kernel, grid and samples have the
 * same values. A form has workspace, so the runs take turns, and one that is over must not apply
 * its operator again.
 */
public final class SharedForms {
  private Map<List<Object>, FormCache.Built> earlier = new HashMap<>();
  private Map<List<Object>, FormCache.Built> used = new HashMap<>();
  private volatile BooleanSupplier cancelled = () -> false;
  private final boolean keeps;

  /** Data that equals other data of the same values, whichever run has read it. */
  private record Values(Class<?> kind, List<Object> grid, DoubleBuffer values) implements Field {
    @Override
    public boolean varies() {
      return false;
    }
  }

  /** Takes whether more runs will follow. */
  public SharedForms(boolean keeps) {
    this.keeps = keeps;
  }

  /** Begins a run, and returns what forms must ask about a cancel, as they may outlive it. */
  public BooleanSupplier begin(BooleanSupplier ofRun) {
    cancelled = ofRun;
    earlier = used;
    used = new HashMap<>();
    return () -> cancelled.getAsBoolean();
  }

  FormCache.Built get(Grid grid, FormCache.Key key, Supplier<FormCache.Built> build) {
    if (!keeps) {
      return build.get();
    }
    List<Limits> limits =
        key.limits().stream()
            .map(
                one ->
                    new Limits(
                        one.axis(), byValue(one.lower()), byValue(one.upper()), one.variable()))
            .toList();
    List<Object> content =
        List.of(byValue(grid), byValue(key.kernel()), limits, key.rows(), key.variant());
    FormCache.Built built = earlier.remove(content);
    if (built == null) {
      // This run is unlike the last, whose forms would only take its memory.
      earlier.clear();
      built = build.get();
    }
    used.put(content, built);
    return built;
  }

  private static List<Object> byValue(Grid grid) {
    return grid.axes().stream()
        .<Object>map(
            axis ->
                List.of(
                    axis.name(),
                    axis.kind(),
                    DoubleBuffer.wrap(axis.nodes()),
                    DoubleBuffer.wrap(axis.weights())))
        .toList();
  }

  private static Term byValue(Term term) {
    Term inner = term.map(SharedForms::byValue);
    return inner.is(Term.Kind.SAMPLE) && inner.field() instanceof Field.Nodal data
        ? Terms.sample(
            new Values(data.getClass(), byValue(data.grid()), DoubleBuffer.wrap(data.values())),
            inner.arguments())
        : inner;
  }
}
