package org.dsm.monotone.linalg;

import java.util.Arrays;

/** A priority queue of the numbers below a size, whose priorities are small and change often. */
final class Buckets {
  private static final int PRIORITIES = 256;

  /** Rings of items, in the order of arrival. The entries after the items' are the rings' heads. */
  private final int[] next;

  private final int[] previous;
  private final int[] priorities;
  private int highest;

  Buckets(int size) {
    priorities = new int[size];
    next = new int[size + PRIORITIES];
    Arrays.setAll(next, i -> i);
    previous = next.clone();
  }

  void add(int item) {
    highest = Math.max(highest, priorities[item]);
    int head = priorities.length + priorities[item];
    next[item] = head;
    previous[item] = previous[head];
    next[previous[head]] = item;
    previous[head] = item;
  }

  void remove(int item) {
    next[previous[item]] = next[item];
    previous[next[item]] = previous[item];
  }

  /** Changes a priority, which starts at 0. The item may be still to be added. */
  void change(int item, int by) {
    priorities[item] = Math.max(0, Math.min(PRIORITIES - 1, priorities[item] + by));
    if (next[item] != item) {
      remove(item);
      add(item);
    }
  }

  /** Removes and returns the oldest item of the highest priority, or returns −1. */
  int takeHighest() {
    for (; highest >= 0; highest--) {
      int item = next[priorities.length + highest];
      if (item < priorities.length) {
        remove(item);
        return item;
      }
    }
    highest = 0;
    return -1;
  }
}
