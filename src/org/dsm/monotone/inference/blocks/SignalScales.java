package org.dsm.monotone.inference.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.dsm.monotone.inference.dense.GaussianModel;
import org.dsm.monotone.linalg.Tridiagonal.Terms;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.space.Vectors;

/**
 * How large the signal is in each block. A signal may come and go as well as a noise: under one
 * scale for all, a transient in a quiet record would pass for noise that grows with the signal.
 *
 * @param penalties that of each block
 * @param terms those of the likelihood of all blocks
 */
record SignalScales(double[] penalties, Terms terms) {
  private static final double STEP = 1.3;

  /** The penalties that are tried, as shares of the Gram matrix's trace. */
  private static final double[] SHARES =
      DoubleStream.iterate(
              GaussianModel.MOST_PENALTY,
              share -> share > GaussianModel.LEAST_PENALTY,
              share -> share / STEP)
          .toArray();

  /** In log evidence: a block's own scale is one of some twenty that its samples tell apart. */
  private static final double COST_OF_OWN = 3;

  /** A signal that takes more of a block's degrees of freedom could be any noise as well. */
  private static final double MOST_FREEDOM = 0.9;

  /** Returns those worth comparing: each common scale, and the blocks' own at each noise level. */
  static List<SignalScales> of(List<Block.Whitened> blocks, Smoothness smoothness) {
    double trace = blocks.stream().mapToDouble(block -> block.trace(smoothness)).max().orElse(0);
    double[] penalties = new double[SHARES.length];
    Vectors.scale(trace, SHARES, penalties);
    List<Ladder> ladders =
        blocks.stream()
            .map(block -> new Ladder(block.terms(smoothness, trace, penalties), block.count()))
            .toList();
    int count = blocks.stream().mapToInt(Block.Whitened::count).sum();
    double ofNoise = blocks.stream().mapToDouble(Block.Whitened::logDeterminant).sum();
    List<SignalScales> all = new ArrayList<>();
    double lastVariance = Double.POSITIVE_INFINITY;
    int[] rungs = new int[blocks.size()];
    for (int rung = 0; rung < penalties.length && count > 0; rung++) {
      Arrays.fill(rungs, rung);
      SignalScales common = at(rungs, ladders, penalties, ofNoise);
      double variance = common.terms.squares() / count;
      if (variance > 0 && Double.isFinite(common.terms.evidence(1))) {
        all.add(common);
        if (variance < lastVariance / STEP) {
          lastVariance = variance;
          Arrays.setAll(rungs, k -> ladders.get(k).likeliest(Math.sqrt(variance)));
          all.add(at(rungs, ladders, penalties, ofNoise + 2 * COST_OF_OWN * rungs.length));
        }
      }
    }
    return all;
  }

  private static SignalScales at(
      int[] rungs, List<Ladder> ladders, double[] penalties, double logDeterminant) {
    Terms terms = new Terms(logDeterminant, 0);
    double[] chosen = new double[rungs.length];
    for (int k = 0; k < rungs.length; k++) {
      terms = terms.plus(ladders.get(k).terms[rungs[k]]);
      chosen[k] = penalties[rungs[k]];
    }
    return new SignalScales(chosen, terms);
  }

  /** The terms of a block of so many samples, under each penalty. */
  private record Ladder(Terms[] terms, int count) {
    int likeliest(double sigma) {
      // The log determinant grows with the log of the scale by the degrees of freedom.
      double steepest = MOST_FREEDOM * count * Math.log(STEP);
      int best = 0;
      for (int rung = 1;
          rung < terms.length
              && terms[rung].logDeterminant() - terms[rung - 1].logDeterminant() < steepest;
          rung++) {
        best = terms[rung].evidence(sigma) > terms[best].evidence(sigma) ? rung : best;
      }
      return best;
    }
  }
}
