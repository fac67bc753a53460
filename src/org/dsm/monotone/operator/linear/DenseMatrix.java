package org.dsm.monotone.operator.linear;

import java.util.Arrays;
import org.dsm.monotone.space.Parallel;
import org.dsm.monotone.space.Vectors;

/** A matrix that is given entry by entry. Large products run on all cores. */
public final class DenseMatrix implements Matrix {
  private final double[][] entries;
  private final double[][] partialSums;

  public DenseMatrix(double[][] entries) {
    this.entries = entries;
    partialSums = new double[Parallel.parts((long) rows() * columns())][columns()];
  }

  @Override
  public int rows() {
    return entries.length;
  }

  @Override
  public int columns() {
    return entries[0].length;
  }

  @Override
  public double get(int row, int column) {
    return entries[row][column];
  }

  @Override
  public void forEach(Entries receiver) {
    for (int row = 0; row < rows(); row++) {
      for (int column = 0; column < columns(); column++) {
        receiver.accept(row, column, entries[row][column]);
      }
    }
  }

  @Override
  public void apply(double[] in, double[] out) {
    Parallel.run(
        partialSums.length,
        part -> {
          for (int row = start(part); row < start(part + 1); row += FourRows.COUNT) {
            FourRows.multiply(entries, row, 0, in.length, in, out);
          }
        });
  }

  @Override
  public void applyTransposed(double[] in, double[] out) {
    Parallel.run(
        partialSums.length,
        part -> {
          double[] sums = partialSums[part];
          Arrays.fill(sums, 0);
          for (int row = start(part); row < start(part + 1); row += FourRows.COUNT) {
            FourRows.addTransposed(entries, row, 0, sums.length, in, sums);
          }
        });
    Arrays.fill(out, 0);
    for (double[] sums : partialSums) {
      Vectors.addScaled(out, 1, sums, out);
    }
  }

  private int start(int part) {
    int groups = (rows() + FourRows.COUNT - 1) / FourRows.COUNT;
    return FourRows.COUNT * Parallel.start(groups, part, partialSums.length);
  }
}
