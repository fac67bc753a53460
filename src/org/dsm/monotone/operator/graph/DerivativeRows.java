package org.dsm.monotone.operator.graph;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.dsm.monotone.linalg.RowSource;
import org.dsm.monotone.linalg.SparseRow;
import org.jspecify.annotations.Nullable;

/**
 * Writes the rows of the sparse part of F′: each is one backward pass through the stages, over just
 * the entries that it reaches. So no stage needs a matrix of its own.
 */
final class DerivativeRows implements RowSource.Writer {
  private final Stage[] stages;
  private final SparseRow[] reached;

  /** For each stage the rows of its inputs, with null for those that have no sparse terms. */
  private final @Nullable SparseRow[][] ofInputs;

  private final SparseRow ofUnknown = new SparseRow();

  /** Takes the stages after the unknown, each after its inputs. */
  DerivativeRows(Stage[] all) {
    stages = Arrays.stream(all).filter(Stage::hasSparseTerms).toArray(Stage[]::new);
    reached = Stream.generate(SparseRow::new).limit(stages.length).toArray(SparseRow[]::new);
    Map<Stage, SparseRow> rows = new HashMap<>();
    ofInputs = new SparseRow[stages.length][];
    for (int k = 0; k < stages.length; k++) {
      rows.put(stages[k], reached[k]);
      ofInputs[k] =
          stages[k].inputs().stream()
              .map(input -> input instanceof UnknownStage ? ofUnknown : rows.get(input))
              .toArray(SparseRow[]::new);
    }
  }

  @Override
  public void add(int row, SparseRow out) {
    reached[stages.length - 1].add(row, 1);
    for (int k = stages.length - 1; k >= 0; k--) {
      if (reached[k].size() > 0) {
        stages[k].pullBack(reached[k], ofInputs[k]);
        reached[k].clear();
      }
    }
    for (int entry = 0; entry < ofUnknown.size(); entry++) {
      out.add(ofUnknown.column(entry), ofUnknown.value(entry));
    }
    ofUnknown.clear();
  }
}
