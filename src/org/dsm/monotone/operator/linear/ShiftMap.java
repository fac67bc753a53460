package org.dsm.monotone.operator.linear;

import java.util.Arrays;
import org.dsm.monotone.linalg.SparseRow;

/** Reads each value from the node a fixed number of places on, or 0 past the ends. */
public record ShiftMap(int size, int offset) implements Sparse {
  @Override
  public void apply(double[] in, double[] out) {
    shift(offset, in, out);
  }

  @Override
  public void applyTransposed(double[] in, double[] out) {
    shift(-offset, in, out);
  }

  private void shift(int by, double[] in, double[] out) {
    int lost = Math.min(size, Math.abs(by));
    System.arraycopy(in, by > 0 ? lost : 0, out, by > 0 ? 0 : lost, size - lost);
    Arrays.fill(out, by > 0 ? size - lost : 0, by > 0 ? size : lost, 0);
  }

  @Override
  public void applyMagnitudes(double[] in, double[] out) {
    apply(in, out);
  }

  @Override
  public void addRow(int row, double factor, SparseRow out) {
    if (row + offset >= 0 && row + offset < size) {
      out.add(row + offset, factor);
    }
  }
}
