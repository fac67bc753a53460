package org.dsm.monotone.linalg;

/**
 * Ruge and Stüben's choice of coarse unknowns, and their interpolation of the others. Only the
 * matrix is read, so coefficients, masks and boundary conditions need no code of their own.
 */
final class Coarsening {
  /** A link is strong if it is this share of its row's strongest. */
  private static final double STRONG = 0.25;

  /** Relaxation alone settles a row whose links add up to less than this share of its diagonal. */
  private static final double DOMINATED = 0.2;

  /** The choice spreads as a front, which stays in the cache within so many rows. */
  private static final int BAND = 1 << 14;

  private static final int UNDECIDED = -1;
  private static final int FINE = -2;
  private static final int SETTLED = -3;

  private final SparseRows matrix;
  private final double[] diagonal;
  private final byte[] fields;
  private final boolean[] isStrong;

  /** For each unknown its index on the coarse level, or one of the constants. */
  private final int[] role;

  private int count;

  /** Takes the field that each unknown belongs to. A field is interpolated from itself alone. */
  Coarsening(SparseRows matrix, double[] diagonal, byte[] fields, Runnable checkCancelled) {
    this.matrix = matrix;
    this.diagonal = diagonal;
    this.fields = fields;
    isStrong = new boolean[matrix.entries()];
    role = new int[matrix.size];
    matrix.inStrips(
        (from, to) -> {
          for (int row = from; row < to; row++) {
            role[row] = isDominated(row) ? SETTLED : UNDECIDED;
          }
        });
    matrix.inStrips(
        (from, to) -> {
          for (int row = from; row < to; row++) {
            if (role[row] != SETTLED) {
              markStrongLinks(row);
            }
          }
        });
    checkCancelled.run();
    split(checkCancelled);
    for (int row = 0; row < matrix.size; row++) {
      role[row] = role[row] >= 0 ? count++ : role[row];
    }
  }

  int count() {
    return count;
  }

  byte[] coarseFields() {
    byte[] coarse = new byte[count];
    for (int row = 0; row < role.length; row++) {
      if (role[row] >= 0) {
        coarse[role[row]] = fields[row];
      }
    }
    return coarse;
  }

  private boolean isDominated(int row) {
    double sum = 0;
    for (int k = matrix.starts[row]; k < matrix.starts[row + 1]; k++) {
      sum += fields[matrix.columns[k]] == fields[row] ? Math.abs(matrix.values[k]) : 0;
    }
    return sum < (1 + DOMINATED) * Math.abs(diagonal[row]);
  }

  private boolean isLink(int row, int column) {
    return column != row && fields[column] == fields[row] && role[column] != SETTLED;
  }

  private void markStrongLinks(int row) {
    double sign = -Math.signum(diagonal[row]);
    double strongest = 0;
    for (int k = matrix.starts[row]; k < matrix.starts[row + 1]; k++) {
      if (sign * matrix.values[k] > strongest && isLink(row, matrix.columns[k])) {
        strongest = sign * matrix.values[k];
      }
    }
    for (int k = matrix.starts[row]; k < matrix.starts[row + 1]; k++) {
      isStrong[k] = sign * matrix.values[k] > STRONG * strongest && isLink(row, matrix.columns[k]);
    }
  }

  /** Makes coarse, again and again, the unknown that the most others could be interpolated from. */
  private void split(Runnable checkCancelled) {
    int size = matrix.size;
    int[] firstDependant = new int[size + 1];
    int[] dependants = dependants(firstDependant);
    checkCancelled.run();
    Buckets open = new Buckets(size);
    for (int row = 0; row < size; row++) {
      open.change(row, firstDependant[row + 1] - firstDependant[row]);
    }
    for (int last = size - 1; last >= 0; last -= BAND) {
      checkCancelled.run();
      for (int row = last; row > Math.max(-1, last - BAND); row--) {
        if (role[row] == UNDECIDED) {
          open.add(row);
        }
      }
      for (int chosen = open.takeHighest(); chosen >= 0; chosen = open.takeHighest()) {
        role[chosen] = 0;
        for (int d = firstDependant[chosen]; d < firstDependant[chosen + 1]; d++) {
          makeFine(dependants[d], open);
        }
        changeWorthOfSources(chosen, -1, open);
      }
    }
  }

  private void makeFine(int row, Buckets open) {
    if (role[row] == UNDECIDED) {
      role[row] = FINE;
      open.remove(row);
      changeWorthOfSources(row, 1, open);
    }
  }

  private int[] dependants(int[] starts) {
    for (int k = 0; k < isStrong.length; k++) {
      starts[matrix.columns[k]] += isStrong[k] ? 1 : 0;
    }
    for (int row = 0; row < matrix.size; row++) {
      starts[row + 1] += starts[row];
    }
    int[] dependants = new int[starts[matrix.size]];
    for (int row = matrix.size - 1; row >= 0; row--) {
      for (int k = matrix.starts[row]; k < matrix.starts[row + 1]; k++) {
        if (isStrong[k]) {
          dependants[--starts[matrix.columns[k]]] = row;
        }
      }
    }
    return dependants;
  }

  private void changeWorthOfSources(int row, int change, Buckets open) {
    for (int k = matrix.starts[row]; k < matrix.starts[row + 1]; k++) {
      if (isStrong[k] && role[matrix.columns[k]] == UNDECIDED) {
        open.change(matrix.columns[k], change);
      }
    }
  }

  /** Returns the map from the coarse unknowns to all. */
  RowSource interpolation() {
    return () -> {
      SparseRow sources = new SparseRow();
      return (row, out) -> {
        if (role[row] >= 0) {
          out.add(role[row], 1);
        } else if (role[row] == FINE) {
          interpolate(row, sources, out);
        }
      };
    };
  }

  /** Solves the row for its unknown, with each fine neighbour taken from the sources they share. */
  private void interpolate(int row, SparseRow sources, SparseRow out) {
    sources.clear();
    for (int k = matrix.starts[row]; k < matrix.starts[row + 1]; k++) {
      if (isStrong[k] && role[matrix.columns[k]] >= 0) {
        sources.add(matrix.columns[k], matrix.values[k]);
      }
    }
    double own = diagonal[row];
    for (int k = matrix.starts[row]; k < matrix.starts[row + 1]; k++) {
      int column = matrix.columns[k];
      if (isLink(row, column)
          && !(isStrong[k] && (role[column] >= 0 || spread(column, matrix.values[k], sources)))) {
        own += matrix.values[k];
      }
    }
    double divisor = own * diagonal[row] > 0 ? -own : -diagonal[row];
    for (int entry = 0; entry < sources.size(); entry++) {
      out.add(role[sources.column(entry)], sources.value(entry) / divisor);
    }
  }

  private boolean spread(int neighbour, double link, SparseRow sources) {
    int from = matrix.starts[neighbour];
    int to = matrix.starts[neighbour + 1];
    double sum = 0;
    for (int k = from; k < to; k++) {
      sum += isShared(neighbour, k, sources) ? matrix.values[k] : 0;
    }
    for (int k = from; sum != 0 && k < to; k++) {
      if (isShared(neighbour, k, sources)) {
        sources.add(matrix.columns[k], link * matrix.values[k] / sum);
      }
    }
    return sum != 0;
  }

  private boolean isShared(int neighbour, int entry, SparseRow sources) {
    int column = matrix.columns[entry];
    return role[column] >= 0
        && matrix.values[entry] * diagonal[neighbour] < 0
        && sources.has(column);
  }
}
