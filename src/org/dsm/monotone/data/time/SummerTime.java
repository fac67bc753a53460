package org.dsm.monotone.data.time;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Local times across a change of the clocks. A record that does not name its zone shows it: steps
 * that are an hour too long or too short, exactly where some zone changes its clocks.
 */
public final class SummerTime {
  /** Stands for the offset of a time that the clocks skipped. */
  public static final int SKIPPED = Integer.MIN_VALUE;

  private static final int HOUR = 3600;

  /** How far a logger's step may stray, in seconds, and still count as the usual one. */
  private static final int JITTER = 120;

  /** The share of a logger's steps that are like the one before. */
  private static final double STEADY = 0.75;

  private SummerTime() {}

  /**
   * Returns the zone under which the fewest steps are an hour off, if any does better than UTC.
   *
   * @param local seconds since 1970 by the clock, oldest row first
   */
  public static Optional<ZoneId> shownBy(long[] local) {
    long fewest = jumps(local, new int[local.length]);
    if (fewest == 0) {
      return Optional.empty();
    }
    LongSummaryStatistics range = LongStream.of(local).summaryStatistics();
    Set<List<ZoneOffsetTransition>> tried = new HashSet<>(Set.of(List.of()));
    ZoneId best = null;
    // Of zones with the same changes, the well-known ones come first.
    for (String id :
        Stream.concat(
                ZoneId.SHORT_IDS.values().stream().sorted(),
                ZoneId.getAvailableZoneIds().stream().sorted())
            .toList()) {
      ZoneId zone = ZoneId.of(id);
      if (tried.add(changes(zone.getRules(), range))) {
        int[] offsets = offsets(local, zone);
        long jumps = jumps(local, offsets);
        if (jumps < fewest
            && isSteady(local, offsets)
            && IntStream.of(offsets).noneMatch(offset -> offset == SKIPPED)) {
          fewest = jumps;
          best = zone;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** Returns the seconds by which each time, oldest first, is ahead of UTC. */
  public static int[] offsets(long[] local, ZoneId zone) {
    ZoneRules rules = zone.getRules();
    int[] offsets = new int[local.length];
    for (int i = 0; i < local.length; i++) {
      List<ZoneOffset> valid =
          rules.getValidOffsets(LocalDateTime.ofEpochSecond(local[i], 0, ZoneOffset.UTC));
      offsets[i] = valid.isEmpty() ? SKIPPED : valid.get(0).getTotalSeconds();
      if (valid.size() > 1 && i > 0) {
        // An hour that comes twice: it is the second time if that keeps the pace better.
        long pace = i > 1 ? step(local, offsets, i - 1) : 0;
        long early = step(local, offsets, i);
        long late = early + offsets[i] - valid.get(1).getTotalSeconds();
        if (early <= 0 || Math.abs(late - pace) <= JITTER) {
          offsets[i] = valid.get(1).getTotalSeconds();
        }
      }
    }
    return offsets;
  }

  private static List<ZoneOffsetTransition> changes(ZoneRules rules, LongSummaryStatistics range) {
    return Stream.iterate(
            rules.nextTransition(Instant.ofEpochSecond(range.getMin() - 24 * HOUR)),
            change -> change != null && change.toEpochSecond() < range.getMax() + 24 * HOUR,
            change -> rules.nextTransition(change.getInstant()))
        .toList();
  }

  private static long jumps(long[] local, int[] offsets) {
    return changesOfPace(local, offsets)
        .filter(change -> Math.abs(change - HOUR) <= JITTER)
        .count();
  }

  /** Among uneven steps, some zone would make one more even by chance. */
  private static boolean isSteady(long[] local, int[] offsets) {
    long kept = changesOfPace(local, offsets).filter(change -> change <= JITTER).count();
    return kept >= STEADY * (local.length - 2);
  }

  private static LongStream changesOfPace(long[] local, int[] offsets) {
    return IntStream.range(2, local.length)
        .mapToLong(i -> Math.abs(step(local, offsets, i) - step(local, offsets, i - 1)));
  }

  private static long step(long[] local, int[] offsets, int to) {
    return local[to] - offsets[to] - local[to - 1] + offsets[to - 1];
  }
}
