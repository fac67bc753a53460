package org.dsm.monotone.inference.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.dsm.monotone.inference.Bins;
import org.dsm.monotone.noise.NoiseModel;
import org.dsm.monotone.noise.Series;
import org.dsm.monotone.space.Modes;
import org.dsm.monotone.space.Parallel;
import org.dsm.monotone.space.Vectors;

/**
 * The slowest {@link Modes} of each equation's data, on bins of neighbouring samples: as many as
 * hold all that stands above the noise, with a margin.
 */
final class SlowModes implements TestVectors {
  private static final int QUIET_MODES = 6;
  private static final double STRETCH = 0.5;

  /** A law of growth gives the variance of the loud samples only to within this factor. */
  private static final double ROUGH_LAW = 1.5;

  private final List<Line> lines;
  private final List<Mode> modes = new ArrayList<>();

  private record Mode(int equation, int degree) {}

  private SlowModes(List<Line> lines, int[] counts) {
    this.lines = lines;
    for (int degree = 0; degree < Arrays.stream(counts).max().orElse(0); degree++) {
      for (int equation = 0; equation < counts.length; equation++) {
        if (degree < counts[equation]) {
          modes.add(new Mode(equation, degree));
        }
      }
    }
  }

  /** Returns the modes for whitened data, or nothing if so many bins are too coarse for it. */
  static Optional<TestVectors> of(NoiseModel noise, double[] data, double sigma, int mostBins) {
    List<Line> lines =
        IntStream.range(0, noise.samples().equations())
            .mapToObj(noise::series)
            .map(series -> new Line(series, noise.weights(series), mostBins))
            .toList();
    int[] counts = new int[lines.size()];
    Arrays.setAll(
        counts,
        k ->
            lines
                .get(k)
                .modesNeeded(data, sigma, noise.shapes().get(k).growth() == 0 ? 1 : ROUGH_LAW));
    return Arrays.stream(counts).allMatch(count -> count > 0)
        ? Optional.of(new SlowModes(lines, counts))
        : Optional.empty();
  }

  @Override
  public int size() {
    return modes.size();
  }

  @Override
  public double[] coefficients(double[] values) {
    List<double[]> sums = lines.stream().map(line -> line.scaledSums(values)).toList();
    return modes.stream()
        .mapToDouble(
            m -> Vectors.dot(sums.get(m.equation()), lines.get(m.equation()).modes.get(m.degree())))
        .toArray();
  }

  @Override
  public void write(int index, double[] out) {
    Line line = lines.get(modes.get(index).equation());
    if (line.entries.length < out.length) {
      Arrays.fill(out, 0);
    }
    line.spread(modes.get(index).degree(), out);
  }

  /** The bins of one equation. A sample counts by its weight, since the signal in it does. */
  private static final class Line {
    private final int[] entries;
    private final double[] weights;
    private final int[] starts;
    private final double[] roots;
    private final boolean isExact;
    private final Modes modes;

    Line(Series series, double[] weights, int mostBins) {
      entries = series.entries();
      this.weights = weights;
      double[] positions = series.positions();
      int[] distinct = firstOfEachPlace(positions);
      int count = Bins.count(distinct.length - 1, mostBins);
      isExact = count == distinct.length - 1;
      starts = new int[count + 1];
      Arrays.setAll(starts, bin -> distinct[(int) ((long) bin * (distinct.length - 1) / count)]);
      roots = new double[count];
      Arrays.setAll(
          roots, bin -> Math.sqrt(Vectors.dot(weights, weights, starts[bin], starts[bin + 1])));
      double[] centres = new double[count];
      Arrays.setAll(
          centres,
          bin ->
              Vectors.dot(positions, weights, weights, starts[bin], starts[bin + 1])
                  / (roots[bin] * roots[bin]));
      modes = new Modes(centres, roots, STRETCH);
    }

    /** Returns where each new position begins, and then the end. */
    private static int[] firstOfEachPlace(double[] positions) {
      int[] firsts = new int[positions.length + 1];
      int count = 0;
      for (int k = 0; k <= positions.length; k++) {
        firsts[count] = k;
        count += k == 0 || k == positions.length || positions[k] > positions[k - 1] ? 1 : 0;
      }
      return Arrays.copyOf(firsts, count);
    }

    /**
     * Returns 0 if the bins are too coarse. The noise's variance may be understated by a factor.
     */
    int modesNeeded(double[] data, double sigma, double factor) {
      double[] rest = scaledSums(data);
      int quiet = 0;
      for (int k = 0; k < (isExact ? rest.length * 2 / 3 : rest.length / 3); k++) {
        double coefficient = Vectors.dot(rest, modes.get(k));
        Vectors.addScaled(rest, -coefficient, modes.get(k), rest);
        quiet = Math.abs(coefficient) < 2.5 * sigma ? quiet + 1 : 0;
        double left = rest.length - k - 1;
        double noise = factor * sigma * sigma * (left + 2 * Math.sqrt(2 * left));
        if (quiet >= QUIET_MODES && Vectors.dot(rest, rest) <= noise) {
          return Math.min(rest.length, k * 3 / 2 + 10);
        }
      }
      return isExact ? rest.length : 0;
    }

    double[] scaledSums(double[] values) {
      double[] sums = new double[roots.length];
      forEachBin(
          bin -> {
            double sum = 0;
            for (int k = starts[bin]; k < starts[bin + 1]; k++) {
              sum += weights[k] * values[entries[k]];
            }
            sums[bin] = sum / roots[bin];
          });
      return sums;
    }

    void spread(int degree, double[] out) {
      double[] mode = modes.get(degree);
      forEachBin(
          bin -> {
            double value = mode[bin] / roots[bin];
            for (int k = starts[bin]; k < starts[bin + 1]; k++) {
              out[entries[k]] = weights[k] * value;
            }
          });
    }

    private void forEachBin(IntConsumer work) {
      Parallel.share(
          Parallel.workers(entries.length), roots.length, 1, (worker, bin) -> work.accept(bin));
    }
  }
}
