package org.dsm.monotone.operator.linear;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.space.Parallel;
import org.dsm.monotone.space.Vectors;

/**
 * A dense matrix cut into square tiles, each kept as factors where its rank is low. A kernel that
 * is smooth but for some corners, jumps or singular lines has few tiles that those cross, so a
 * product reads a small part of the N² numbers. Every entry is computed once and compared with its
 * factors, so nothing rests on sampling; see {@link Tile} for the tolerance.
 */
public final class TiledMap implements LinearMap {
  /** A smaller matrix stays in the cache, where it is applied as fast as it is. */
  private static final int FEWEST_ROWS = 1000;

  /** Tiles that take more of the matrix's room than this are no faster than the matrix. */
  private static final double MOST_FILL = 0.3;

  private final int size;
  private final Budget budget;

  /** The tiles by row and column. */
  private final Tile[][] tiles;

  private final AtomicLong numbers = new AtomicLong();
  private double[][] input = {};
  private double[][] sums = {};
  private double[][] work = {};

  private TiledMap(int size, Budget budget) {
    this.size = size;
    this.budget = budget;
    tiles = new Tile[(size + Tile.SIDE - 1) / Tile.SIDE][0];
  }

  /** Returns the map, unless tiles save little on a first strip of rows, or do not fit. */
  public static Optional<TiledMap> of(int size, Supplier<Rows> rows, Budget budget) {
    int workers = Parallel.workers((long) size * size);
    long workspace = (long) workers * (Tile.SIDE + 4) * size;
    if (size < FEWEST_ROWS || !budget.fits(workspace)) {
      return Optional.empty();
    }
    TiledMap map = new TiledMap(size, budget);
    Cutter[] cutters = new Cutter[workers];
    Arrays.setAll(cutters, worker -> map.new Cutter(rows.get()));
    int middle = map.tiles.length / 2;
    cutters[0].cut(middle);
    long strip = map.numbers.get();
    if (strip > MOST_FILL * Tile.SIDE * size || !budget.fits(strip * map.tiles.length / 2)) {
      return Optional.empty();
    }
    return map.cutAllBut(middle, cutters) ? Optional.of(map) : Optional.empty();
  }

  /** Works in rounds, so that the memory is asked for before each. */
  private boolean cutAllBut(int done, Cutter[] cutters) {
    long round = (long) (cutters.length * Tile.SIDE + DenseMap.SPARE_VECTORS) * size;
    for (int strip = 0; strip < tiles.length; strip += cutters.length) {
      if (!budget.fits(round)) {
        return false;
      }
      int first = strip;
      Parallel.run(
          Math.min(cutters.length, tiles.length - first),
          worker -> {
            if (first + worker != done) {
              cutters[worker].cut(first + worker);
            }
          });
    }
    input = new double[tiles.length][Tile.SIDE];
    sums = new double[Parallel.workers(numbers.get())][Tile.SIDE];
    work = new double[sums.length][Tile.SIDE];
    return true;
  }

  /** Returns the part of the matrix's room that the tiles take. */
  public double fill() {
    return (double) numbers.get() / size / size;
  }

  @Override
  public void apply(double[] in, double[] out) {
    multiply(false, in, out);
  }

  @Override
  public void applyTransposed(double[] in, double[] out) {
    multiply(true, in, out);
  }

  private void multiply(boolean transposed, double[] in, double[] out) {
    for (int block = 0; block < input.length; block++) {
      System.arraycopy(in, block * Tile.SIDE, input[block], 0, length(block));
    }
    Parallel.share(
        sums.length,
        tiles.length,
        1,
        (worker, block) -> {
          double[] sum = sums[worker];
          Arrays.fill(sum, 0);
          for (int other = 0; other < tiles.length; other++) {
            (transposed ? tiles[other][block] : tiles[block][other])
                .addProduct(transposed, input[other], work[worker], sum);
          }
          System.arraycopy(sum, 0, out, block * Tile.SIDE, length(block));
        });
  }

  private int length(int block) {
    return Math.min(Tile.SIDE, size - block * Tile.SIDE);
  }

  /** Cuts strips of rows into tiles. Those at the matrix's edge are padded with zeros. */
  private final class Cutter {
    private final Rows source;
    private final double[] row = new double[size];
    private final double[][][] entries = new double[tiles.length][][];
    private final double[] scales = new double[Tile.SIDE];
    private final Tile.Compressor compressor = new Tile.Compressor();

    Cutter(Rows source) {
      this.source = source;
      for (int block = 0; block < entries.length; block++) {
        budget.checkCancelled();
        entries[block] = new double[Tile.SIDE][Tile.SIDE];
      }
    }

    void cut(int strip) {
      for (int k = 0; k < Tile.SIDE; k++) {
        budget.checkCancelled();
        if (k < length(strip)) {
          source.fill(strip * Tile.SIDE + k, row);
        } else {
          Arrays.fill(row, 0);
        }
        scales[k] = Vectors.maxAbs(row);
        for (int block = 0; block < tiles.length; block++) {
          System.arraycopy(row, block * Tile.SIDE, entries[block][k], 0, length(block));
        }
      }
      tiles[strip] = new Tile[tiles.length];
      for (int block = 0; block < tiles.length; block++) {
        budget.checkCancelled();
        tiles[strip][block] = compressor.compress(entries[block], scales);
        numbers.addAndGet(tiles[strip][block].numbers());
      }
    }
  }
}
