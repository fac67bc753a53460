package org.dsm.monotone.solver.smooth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dsm.monotone.space.Vectors;

/**
 * Places jumps and corners where they explain most of what a smooth prior leaves over.
 *
 * <p>In whitened data y, a shape with image z and a Gaussian size has the log Bayes factor ½(⟨z,
 * y⟩²/(1 + ‖z‖²) − log(1 + ‖z‖²)). A jump of any width is the difference of two hinges max(0, x −
 * xⱼ), whose images come from two running sums, so trying every place costs O(mn). Where the data
 * leaves place or width open the shapes are averaged, which blurs a jump by just that doubt.
 */
final class BreakFinder {
  /** Most solutions have no break at all. */
  private static final double COST_OF_ANY = 2;

  /** A typical corner changes the slope by the solution's size over this share of the axis. */
  private static final double CORNER_RUN = 0.2;

  private static final int WIDEST_SHARE = 8;
  private static final double NEGLIGIBLE_SCORE = 8;

  private final double[] nodes;
  private final double[][] columns;
  private final double[] data;
  private final double size;

  /** A hinge at a node if it ends there too, else a ramp from 0 to 1 between two nodes. */
  private record Candidate(int from, int to, double score, boolean rises) {}

  /**
   * Makes a finder.
   *
   * @param columns the whitened image of the value 1 at each node
   * @param size how high a jump may be expected to be
   */
  BreakFinder(double[] nodes, double[][] columns, double[] data, double size) {
    this.nodes = nodes;
    this.columns = columns;
    this.data = data;
    this.size = size;
  }

  /** Returns the breaks with the best further one added, and all placed anew around each other. */
  List<Break> extend(List<Break> known) {
    List<Break> breaks = new ArrayList<>(known);
    breaks.add(bestBeside(breaks));
    return replace(breaks);
  }

  /** Returns as many breaks, each at its best place given the others. */
  List<Break> replace(List<Break> known) {
    List<Break> breaks = new ArrayList<>(known);
    for (int turn = 0; turn < 2 * breaks.size(); turn++) {
      breaks.remove(0);
      breaks.add(bestBeside(breaks));
    }
    return breaks;
  }

  private Break bestBeside(List<Break> others) {
    Whitening whitening = new Whitening(others.stream().map(b -> image(b.shape())).toList());
    double[] rest = data.clone();
    whitening.apply(rest);
    double[][] hinges = hinges();
    Arrays.stream(hinges).forEach(whitening::apply);

    List<Candidate> corners = new ArrayList<>();
    List<Candidate> jumps = new ArrayList<>();
    int widths = Math.max(1, 32 - Integer.numberOfLeadingZeros(nodes.length / WIDEST_SHARE));
    double[] image = new double[data.length];
    for (int from = 0; from < nodes.length - 1; from++) {
      Vectors.scale(cornerSlope(), hinges[from], image);
      corners.add(rate(from, from, image, rest, 1));
      for (int k = 0, to = from + 1; k < widths && to < nodes.length; to = from + (1 << ++k)) {
        Vectors.addScaled(hinges[from], -1, hinges[to], image);
        Vectors.scale(size / (nodes[to] - nodes[from]), image, image);
        jumps.add(rate(from, to, image, rest, k == 0 ? 0.5 : 0.5 / (widths - 1)));
      }
    }
    List<Candidate> jump = aroundBest(jumps);
    List<Candidate> corner = aroundBest(corners);
    return average(logSum(jump) >= logSum(corner) ? jump : corner);
  }

  private Candidate rate(int from, int to, double[] image, double[] rest, double share) {
    double squared = Vectors.dot(image, image);
    double overlap = Vectors.dot(image, rest);
    double score = (overlap * overlap / (1 + squared) - Math.log1p(squared)) / 2;
    return new Candidate(from, to, score + Math.log(share), overlap > 0);
  }

  /** Returns the best candidate, and then those that could be the same break. */
  private List<Candidate> aroundBest(List<Candidate> all) {
    Comparator<Candidate> bestFirst = Comparator.comparingDouble(candidate -> -candidate.score());
    Candidate best = all.stream().min(bestFirst).orElseThrow();
    return all.stream()
        .filter(c -> !(c.score() < best.score() - NEGLIGIBLE_SCORE) && c.rises() == best.rises())
        .filter(c -> Math.abs(c.from() + c.to() - best.from() - best.to()) <= nodes.length / 5)
        .sorted(bestFirst)
        .toList();
  }

  private static double logSum(List<Candidate> bestFirst) {
    double top = bestFirst.get(0).score();
    return top + Math.log(bestFirst.stream().mapToDouble(c -> Math.exp(c.score() - top)).sum());
  }

  private Break average(List<Candidate> bestFirst) {
    Candidate best = bestFirst.get(0);
    double total = logSum(bestFirst);
    double[] shape = new double[nodes.length];
    for (Candidate candidate : bestFirst) {
      double weight = Math.exp(candidate.score() - total);
      for (int i = candidate.from() + 1; i < nodes.length; i++) {
        shape[i] += weight * value(candidate, nodes[i]);
      }
    }
    return new Break(
        best.to() > best.from(),
        (nodes[best.from()] + nodes[best.to()]) / 2,
        shape,
        COST_OF_ANY + Math.log(2.0 * nodes.length) - (total - best.score()));
  }

  private double value(Candidate candidate, double x) {
    double run = x - nodes[candidate.from()];
    return candidate.to() == candidate.from()
        ? cornerSlope() * run
        : size * Math.min(1, run / (nodes[candidate.to()] - nodes[candidate.from()]));
  }

  private double cornerSlope() {
    return size / (CORNER_RUN * (nodes[nodes.length - 1] - nodes[0]));
  }

  private double[][] hinges() {
    double[][] hinges = new double[nodes.length][data.length];
    double[] step = new double[data.length];
    for (int j = nodes.length - 2; j >= 0; j--) {
      Vectors.addScaled(step, 1, columns[j + 1], step);
      Vectors.addScaled(hinges[j + 1], nodes[j + 1] - nodes[j], step, hinges[j]);
    }
    return hinges;
  }

  private double[] image(double[] shape) {
    double[] image = new double[data.length];
    IntStream.range(0, shape.length)
        .forEach(i -> Vectors.addScaled(image, shape[i], columns[i], image));
    return image;
  }
}
