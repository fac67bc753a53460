package org.dsm.monotone.data.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Limits;
import org.dsm.monotone.data.input.Words;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of a table, row by row, with NaN for a gap and an infinity for any other cell that
 * holds none. They are kept in blocks, so that growing copies nothing and the memory is checked as
 * it is taken.
 */
public final class Cells {
  static final double FAULT = Double.POSITIVE_INFINITY;

  private static final int BLOCK_BITS = 13;
  private static final int BLOCK = 1 << BLOCK_BITS;
  private static final int FLAWS_KEPT = 1000;

  private final DataFile file;
  private final int width;
  private final List<double[]> blocks = new ArrayList<>();
  private final List<int[]> lineBlocks = new ArrayList<>();
  private final Map<Integer, Flaw> firstFlaws = new HashMap<>();
  private final Map<Integer, Map.Entry<Integer, String>> firstRefusals = new HashMap<>();
  private final BitSet complex = new BitSet();
  private @Nullable Cells imaginary;
  private int size;
  private int lines;

  public Cells(DataFile file, int width) {
    this.file = file;
    this.width = width;
  }

  /** Returns cells to be set in any order. */
  public static Cells zeros(DataFile file, int rows, int width) throws DataException {
    Cells cells = new Cells(file, width);
    while (cells.size < (long) rows * width) {
      cells.add(0);
    }
    return cells;
  }

  public int width() {
    return width;
  }

  public int rows() {
    return size / width;
  }

  public int size() {
    return size;
  }

  /** Notes the line that the next row comes from. Images have no lines. */
  void startRow(int line) {
    if (lines % BLOCK == 0) {
      lineBlocks.add(new int[BLOCK]);
    }
    lineBlocks.get(lines >> BLOCK_BITS)[lines++ % BLOCK] = line;
  }

  public void add(double value) throws DataException {
    if (size % BLOCK == 0) {
      file.checkCancelled();
      if (size >= Limits.VALUES) {
        throw file.tooLarge("it passes the limit of " + Words.count(Limits.VALUES, "value") + ".");
      }
      file.checkRoom((long) size * Double.BYTES);
      blocks.add(new double[BLOCK]);
    }
    set(size++, value);
  }

  /** Adds a number, whose imaginary part is NaN if it is written without one. */
  void add(double real, double imaginaryPart) throws DataException {
    add(real);
    if (!Double.isNaN(imaginaryPart)) {
      setImaginary(size - 1, imaginaryPart);
    }
  }

  /** Gives a cell an imaginary part. */
  public void setImaginary(int cell, double part) throws DataException {
    Cells parts = imaginary == null ? new Cells(file, width) : imaginary;
    while (parts.size < size) {
      parts.add(0);
    }
    parts.set(cell, part);
    imaginary = parts;
    complex.set(cell);
  }

  /** Returns the cells that are written with an imaginary part. Nobody changes the set. */
  BitSet complex() {
    return complex;
  }

  /** Returns real cells, of which those that pass a test hold their imaginary parts. */
  Cells real(IntPredicate isImaginary) throws DataException {
    Cells part = new Cells(file, width);
    for (int cell = 0; cell < size; cell++) {
      boolean keeps = !Double.isFinite(get(cell)) || !isImaginary.test(cell);
      part.add(
          keeps ? get(cell) : imaginary != null && complex.get(cell) ? imaginary.get(cell) : 0);
    }
    part.lineBlocks.addAll(lineBlocks);
    part.lines = lines;
    part.firstFlaws.putAll(firstFlaws);
    part.firstRefusals.putAll(firstRefusals);
    return part;
  }

  public double get(int cell) {
    return blocks.get(cell >> BLOCK_BITS)[cell % BLOCK];
  }

  public void set(int cell, double value) {
    blocks.get(cell >> BLOCK_BITS)[cell % BLOCK] = value;
  }

  /** Returns the line of a row, or 0 if there is none. */
  int line(int row) {
    return row < lines ? lineBlocks.get(row >> BLOCK_BITS)[row % BLOCK] : 0;
  }

  /** Keeps the text of each column's first gap and first fault, for the message if it is used. */
  void addFlaw(Flaw flaw) {
    if (firstFlaws.size() < FLAWS_KEPT) {
      firstFlaws.merge(
          kind(flaw.cell(), Numeral.isGap(flaw.text())),
          flaw,
          (a, b) -> a.cell() <= b.cell() ? a : b);
    }
  }

  /** Makes a cell a gap or a fault, for a cause that its text alone does not show. */
  void refuse(int cell, double flaw, String cause) {
    set(cell, flaw);
    firstRefusals.merge(
        cell % width, Map.entry(cell, cause), (a, b) -> a.getKey() <= b.getKey() ? a : b);
  }

  /** Returns a column's first cell that is neither a number nor a gap, if its text was kept. */
  @Nullable Flaw firstFault(int column) {
    return firstFlaws.get(kind(column, false));
  }

  private int kind(int cell, boolean gap) {
    return 2 * (cell % width) + (gap ? 1 : 0);
  }

  /** Returns why a cell holds no number. */
  String cause(int cell) {
    Map.Entry<Integer, String> refusal = firstRefusals.get(cell % width);
    if (refusal != null && refusal.getKey() == cell) {
      return refusal.getValue();
    }
    Flaw flaw = firstFlaws.get(kind(cell, Double.isNaN(get(cell))));
    return flaw != null && flaw.cell() == cell ? flaw.cause() : "holds no finite number";
  }
}
