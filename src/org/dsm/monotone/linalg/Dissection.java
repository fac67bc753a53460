package org.dsm.monotone.linalg;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * George's nested dissection, which EJML lacks: the middle level of a breadth-first search cuts the
 * unknowns in two and is eliminated last. A plane of N nodes then factorises in O(N^1.5).
 */
final class Dissection {
  private static final int LEAF = 8;

  /** A search whose front grows to this multiple of a width need not go on to tell. */
  private static final int FRONT_PER_WIDTH = 8;

  private final List<SparseRows> links;
  private final int[] order;
  private final int[] queue;
  private final int[] level;

  /** For each unknown, where the part that holds it begins; −1 once it has its final place. */
  private final int[] part;

  Dissection(SparseRows matrix) {
    links = List.of(matrix, matrix.transpose());
    order = IntStream.range(0, matrix.size).toArray();
    queue = new int[matrix.size];
    level = new int[matrix.size];
    part = new int[matrix.size];
    Arrays.fill(level, -1);
  }

  /**
   * Returns whether the mean size of the cuts, by the number of unknowns that each would part, is
   * within a width. The dissection cannot be used afterwards.
   */
  boolean isNarrowerThan(double width) {
    double sum = 0;
    for (int seed = 0; seed < order.length; seed++) {
      if (level[seed] < 0) {
        int count = search(seed, FRONT_PER_WIDTH * width);
        if (count < 0) {
          return false;
        }
        sum += (double) count * count / (level[queue[count - 1]] + 1);
      }
    }
    return sum / order.length <= width;
  }

  /** Returns the unknowns in the order of elimination. */
  int[] order() {
    Deque<int[]> open = new ArrayDeque<>();
    open.push(new int[] {0, order.length});
    while (!open.isEmpty()) {
      int[] range = open.pop();
      int[] members = Arrays.copyOfRange(order, range[0], range[1]);
      int next = range[0];
      for (int seed : members) {
        if (level[seed] < 0) {
          next = cut(seed, next, open);
        }
      }
      for (int k = range[0]; k < range[1]; k++) {
        part[order[k]] = -1;
      }
      for (int[] half : open) {
        if (half[0] < range[0]) {
          break;
        }
        for (int k = half[0]; k < half[1]; k++) {
          part[order[k]] = half[0];
          level[order[k]] = -1;
        }
      }
    }
    return order;
  }

  /** Places the unknowns that are connected to a seed, and returns where they end. */
  private int cut(int seed, int from, Deque<int[]> open) {
    int count = search(seed, order.length);
    for (int k = 0; k < count; k++) {
      level[queue[k]] = -1;
    }
    search(queue[count - 1], order.length);
    int middle = level[queue[count / 2]];
    int first = 0;
    while (level[queue[first]] < middle) {
      first++;
    }
    int last = first;
    while (last < count && level[queue[last]] == middle) {
      last++;
    }
    System.arraycopy(queue, 0, order, from, first);
    System.arraycopy(queue, last, order, from + first, count - last);
    System.arraycopy(queue, first, order, from + first + count - last, last - first);
    if (count > LEAF) {
      open.push(new int[] {from, from + first});
      open.push(new int[] {from + first, from + first + count - last});
    }
    return from + count;
  }

  /**
   * Queues the seed's part as far as it is connected, by distance, and returns the count, or −1
   * once the front is too wide.
   */
  private int search(int seed, double widestFront) {
    queue[0] = seed;
    level[seed] = 0;
    int count = 1;
    for (int head = 0; head < count; head++) {
      if (count - head > widestFront) {
        return -1;
      }
      int node = queue[head];
      for (SparseRows rows : links) {
        for (int k = rows.starts[node]; k < rows.starts[node + 1]; k++) {
          int other = rows.columns[k];
          if (level[other] < 0 && part[other] == part[seed]) {
            level[other] = level[node] + 1;
            queue[count++] = other;
          }
        }
      }
    }
    return count;
  }
}
