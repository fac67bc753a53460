package org.dsm.monotone.language;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/**
 * Finds the names nearest to a misspelt one, by the optimal string alignment distance: insertions,
 * deletions, substitutions and swaps of neighbours. A wrong case is nearer than any of them. As at
 * most two edits count, a candidate costs time linear in its length.
 */
public final class Spelling {
  static final int LONGEST_NAME = 64;
  private static final int MOST_MATCHES = 3;
  private static final int FAR = Integer.MAX_VALUE;

  private Spelling() {}

  /** Returns the nearest candidates if they are near enough to be meant, in their given order. */
  public static List<String> nearest(String word, Collection<String> candidates) {
    List<String> nearest = new ArrayList<>();
    int best = FAR - 1;
    for (String candidate : candidates) {
      int distance = distance(word, candidate);
      if (distance < best) {
        nearest.clear();
        best = distance;
      }
      if (distance == best && nearest.size() < MOST_MATCHES && !nearest.contains(candidate)) {
        nearest.add(candidate);
      }
    }
    return nearest;
  }

  /** Like {@link #nearest}, but knows what other languages call the built-ins. */
  static List<Builtin> nearestBuiltins(String word, List<Builtin> candidates) {
    String lowerCase = word.toLowerCase(Locale.ROOT);
    List<Builtin> foreign =
        candidates.stream()
            .filter(b -> b.foreignNames().contains(word) || b.foreignNames().contains(lowerCase))
            .toList();
    if (!foreign.isEmpty()) {
      return foreign;
    }
    List<String> names = nearest(word, candidates.stream().map(Builtin::name).toList());
    return candidates.stream().filter(builtin -> names.contains(builtin.name())).toList();
  }

  private static int distance(String word, String candidate) {
    if (word.equalsIgnoreCase(candidate)) {
      return 0;
    }
    int allowed = word.length() >= 6 ? 2 : 1;
    if (Math.abs(word.length() - candidate.length()) > allowed
        || word.length() > LONGEST_NAME
        || Math.max(word.length(), candidate.length()) < 2) {
      return FAR;
    }
    for (int edits = 1; edits <= allowed; edits++) {
      if (within(edits, word, 0, candidate, 0)) {
        return edits;
      }
    }
    return FAR;
  }

  /** Tells whether so many edits turn the rest of one word into the rest of another. */
  private static boolean within(int edits, String a, int fromA, String b, int fromB) {
    int i = fromA;
    int j = fromB;
    while (same(a, i, b, j)) {
      i++;
      j++;
    }
    if (i == a.length() || j == b.length()) {
      return a.length() - i + b.length() - j <= edits;
    }
    boolean swapped = same(a, i, b, j + 1) && same(a, i + 1, b, j);
    return edits > 0
        && (within(edits - 1, a, i + 1, b, j + 1)
            || within(edits - 1, a, i + 1, b, j)
            || within(edits - 1, a, i, b, j + 1)
            || (swapped && within(edits - 1, a, i + 2, b, j + 2)));
  }

  private static boolean same(String a, int i, String b, int j) {
    if (i >= a.length() || j >= b.length()) {
      return false;
    }
    char first = a.charAt(i);
    char second = b.charAt(j);
    return first == second || Character.toLowerCase(first) == Character.toLowerCase(second);
  }
}
