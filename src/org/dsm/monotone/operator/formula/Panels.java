package org.dsm.monotone.operator.formula;

import java.util.ArrayList;
import java.util.List;

/**
 * Adaptive Gauss–Lobatto quadrature, to about nine digits of ∫|g|. A panel is halved until its
 * halves add up to its own value, and all panels of one depth are evaluated together. A rule that
 * reads a panel's ends sees whatever reaches into it. Beside a singular point Gauss–Legendre's is
 * taken, and the halves form a geometric series, whose rest is summed as in QUADPACK's QAGS
 * (Piessens and others, 1983), but by its first two terms. One thread uses it at a time.
 */
public final class Panels {
  /** The points that an integrand is asked for at once. */
  public static final int BATCH = 1020;

  private static final double TOLERANCE = 1e-9;
  private static final int DEEPEST = 40;

  /** Closer than this part of the coordinate, rounding spoils the distance to a singularity. */
  private static final double CLOSEST = 1e-7;

  /** A series with a larger ratio diverges, as that of 1/s does with 1. */
  private static final double LARGEST_RATIO = 0.9995;

  /** Bounds the work on an integrand that never settles: ten thousand waves or a thousand jumps. */
  private static final int MOST_HALVINGS = 100_000;

  /** The function that is integrated. */
  public interface Integrand {
    /** Writes its values at so many points, each of which lies in a panel of some owner. */
    void at(double[] points, int[] owners, int count, double[] values);
  }

  /** Receives ∫g and ∫g·(s − origin) over a panel that has settled. */
  public interface Sink {
    void add(int owner, double origin, double mass, double moment);
  }

  /** A panel runs away from its origin, which may be a singular point, over a signed length. */
  private static final class Panel {
    final int owner;
    final double origin;
    final double length;
    final boolean isSingular;
    double mass;
    double moment;

    Panel(int owner, double origin, double length, boolean isSingular) {
      this.owner = owner;
      this.origin = origin;
      this.length = length;
      this.isSingular = isSingular;
    }
  }

  private final Gauss openRule;
  private final Gauss closedRule;
  private final Integrand integrand;
  private final double[] points = new double[BATCH];
  private final int[] owners = new int[BATCH];
  private final double[] values = new double[BATCH];
  private List<Panel> pending = new ArrayList<>();

  public Panels(Gauss rule, Integrand integrand) {
    openRule = rule;
    closedRule = rule.closed();
    this.integrand = integrand;
  }

  /** Adds a stretch, in pieces between the cuts that lie in it. */
  public void add(int owner, double from, double to, Cuts.Places cuts) {
    double start = from;
    for (int k = cuts.firstAfter(from); start < to; k++) {
      double end = k < cuts.all().length ? Math.min(to, cuts.all()[k]) : to;
      if (end > start && cuts.isSharp(end)) {
        pending.add(new Panel(owner, end, start - end, true));
      } else if (end > start) {
        pending.add(new Panel(owner, start, end - start, cuts.isSharp(start)));
      }
      start = end;
    }
  }

  /** Integrates what was added, and returns whether all of it settled. */
  public boolean integrate(Sink sink) {
    evaluate(pending);
    double settled = 0;
    int halvings = -pending.size();
    for (int depth = 0; !pending.isEmpty(); depth++) {
      List<Panel> halves = new ArrayList<>(2 * pending.size());
      for (Panel whole : pending) {
        double half = whole.length / 2;
        halves.add(new Panel(whole.owner, whole.origin, half, whole.isSingular));
        halves.add(new Panel(whole.owner, whole.origin + half, half, false));
      }
      evaluate(halves);
      halvings += pending.size();
      double size = settled;
      for (Panel half : halves) {
        size += Math.abs(half.mass);
      }
      List<Panel> next = new ArrayList<>();
      for (int k = 0; k < pending.size(); k++) {
        Panel whole = pending.get(k);
        Panel near = halves.get(2 * k);
        Panel far = halves.get(2 * k + 1);
        double mass = near.mass + far.mass;
        if (Math.abs(mass - whole.mass) > TOLERANCE * size && halvings <= MOST_HALVINGS) {
          double shortest = (whole.isSingular ? CLOSEST : 0) * Math.abs(whole.origin);
          if (depth < DEEPEST && Math.abs(whole.length) > shortest) {
            next.add(near);
            next.add(far);
            continue;
          }
          double ratio = near.mass / whole.mass;
          if (whole.isSingular && ratio > 0) {
            mass = ratio < LARGEST_RATIO ? far.mass / (1 - ratio) : Double.NaN;
          }
        }
        settled += Math.abs(mass);
        sink.add(whole.owner, whole.origin, mass, near.moment + far.moment + far.mass * far.length);
      }
      pending = next;
    }
    return halvings <= MOST_HALVINGS;
  }

  private void evaluate(List<Panel> panels) {
    int most = BATCH / closedRule.size();
    for (int first = 0; first < panels.size(); first += most) {
      List<Panel> batch = panels.subList(first, Math.min(panels.size(), first + most));
      int count = 0;
      for (Panel panel : batch) {
        for (double place : (panel.isSingular ? openRule : closedRule).points()) {
          owners[count] = panel.owner;
          points[count++] = panel.origin + place * panel.length;
        }
      }
      integrand.at(points, owners, count, values);
      count = 0;
      for (Panel panel : batch) {
        Gauss rule = panel.isSingular ? openRule : closedRule;
        for (int k = 0; k < rule.size(); k++) {
          double part = rule.weights()[k] * Math.abs(panel.length) * values[count++];
          panel.mass += part;
          panel.moment += part * rule.points()[k] * panel.length;
        }
      }
    }
  }
}
