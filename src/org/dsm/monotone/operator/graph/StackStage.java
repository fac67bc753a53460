package org.dsm.monotone.operator.graph;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.dsm.monotone.linalg.SparseRow;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.jspecify.annotations.Nullable;

/** The values of several equations, one after the other. */
public final class StackStage extends Stage {

  /** Creates the stage of inputs, which it pads with zeros to one length. */
  public StackStage(List<Stage> inputs, int length) {
    super(Grid.of(Axis.index("row", inputs.size() * length)), inputs, Operator.Reach.POINTWISE);
  }

  @Override
  void evaluate() {
    stack(input -> input.values, values);
  }

  @Override
  void forward() {
    stack(input -> input.change, change);
  }

  private void stack(Function<Stage, double[]> part, double[] out) {
    int length = out.length / inputs().size();
    for (int k = 0; k < inputs().size(); k++) {
      int own = inputs().get(k).grid().size();
      System.arraycopy(part.apply(inputs().get(k)), 0, out, k * length, own);
      Arrays.fill(out, k * length + own, (k + 1) * length, 0);
    }
  }

  @Override
  void measure() {
    forward();
  }

  @Override
  void pullBack(SparseRow own, @Nullable SparseRow[] ofInputs) {
    int length = values.length / ofInputs.length;
    for (int entry = 0; entry < own.size(); entry++) {
      SparseRow input = ofInputs[own.column(entry) / length];
      if (input != null
          && own.column(entry) % length < inputs().get(own.column(entry) / length).grid().size()) {
        input.add(own.column(entry) % length, own.value(entry));
      }
    }
  }

  @Override
  void backward(Scratch scratch) {
    int length = change.length / inputs().size();
    for (int k = 0; k < inputs().size(); k++) {
      Stage input = inputs().get(k);
      for (int i = 0, own = input.grid().size(); i < own; i++) {
        input.change[i] = (input.reached ? input.change[i] : 0) + change[k * length + i];
      }
      input.reached = true;
    }
  }
}
