package org.dsm.monotone.language;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/**
 * Finds the names nearest to a misspelt one, by the optimal string alignment distance: insertions,
 * deletions, substitutions and swaps of neighbours. A wrong case is nearer than any of them. O(mn)
 * for each candidate.
 */
final class Spelling {
  static final int LONGEST_NAME = 64;
  private static final int MOST_MATCHES = 3;
  private static final int FAR = Integer.MAX_VALUE;

  private Spelling() {}

  /** Returns the nearest candidates if they are near enough to be meant, in their given order. */
  static List<String> nearest(String word, Collection<String> candidates) {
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
    int distance = edits(word.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
    return distance <= allowed ? distance : FAR;
  }

  private static int edits(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int substitution = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(substitution, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
