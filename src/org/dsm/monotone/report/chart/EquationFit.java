package org.dsm.monotone.report.chart;

import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dsm.monotone.problem.Assessment.EquationNoise;
import org.dsm.monotone.space.Pauses;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;

/** One equation's share of a run. Its arrays have a value for each point of the samples. */
record EquationFit(Trace trace, int equation) {
  /** Returns, for each equation, the fits of those runs that have it. */
  static List<List<EquationFit>> of(List<Trace> traces) {
    int most = traces.stream().mapToInt(trace -> trace.samples().equations()).max().orElse(0);
    return IntStream.range(0, most)
        .mapToObj(
            equation ->
                traces.stream()
                    .filter(trace -> equation < trace.samples().equations())
                    .map(trace -> new EquationFit(trace, equation))
                    .toList())
        .toList();
  }

  Samples samples() {
    return trace.samples();
  }

  /** Returns where this equation's values lie; or their rows, if no plane can show that. */
  Samples points() {
    Samples own = samples().pointsOf(equation);
    return own.dimensions() > 2 && own.table().isEmpty() ? Samples.rows(own.points(), 1) : own;
  }

  /** Returns f, or f1, f2, f_real and so on. */
  String dataName() {
    return "f" + samples().suffixOf(equation);
  }

  /** Returns an id that tells this equation's figure from the others'. */
  String id(String stem) {
    return samples().equations() == 1 ? stem : stem + "-" + dataName();
  }

  double[] data() {
    return part(trace.inputs().data());
  }

  double[] fitted() {
    return part(trace.snapshot().fitted());
  }

  /** Returns F(u) − f. */
  double[] misfit() {
    double[] misfit = new double[points().points()];
    Vectors.addScaled(fitted(), -1, data(), misfit);
    return misfit;
  }

  int[] outliers() {
    return own(trace.assessment().outliers());
  }

  int[] omitted() {
    return own(trace.assessment().omitted(trace.inputs().data()));
  }

  private int[] own(int[] entries) {
    int points = samples().points();
    return Arrays.stream(entries)
        .filter(index -> index / points == equation)
        .map(index -> index % points)
        .toArray();
  }

  /** Returns the values at some points against the first coordinate. */
  List<Point2D> places(IntStream points, double[] values) {
    Samples places = points();
    return points
        .<Point2D>mapToObj(i -> new Point2D.Double(places.coordinate(i, 0), values[i]))
        .toList();
  }

  /** Returns values with a gap at each outlier and each omitted sample. */
  double[] withoutOutliers(double[] values) {
    int[] outliers =
        IntStream.concat(Arrays.stream(outliers()), Arrays.stream(omitted())).toArray();
    double[] kept = outliers.length == 0 ? values : values.clone();
    Arrays.stream(outliers).forEach(point -> kept[point] = Double.NaN);
    return kept;
  }

  /** Returns the noise as it was assessed, or else as the run took it at its start. */
  EquationNoise noise() {
    List<EquationNoise> noise = trace.assessment().noise();
    double sigma = samples().equations() == 1 ? trace.inputs().sigma() : 0;
    return noise.isEmpty()
        ? new EquationNoise(sigma, sigma, sigma, 0, 0, false)
        : noise.get(equation);
  }

  /**
   * Returns each sample's standard deviation, for noise that grows with the signal. Its variance is
   * linear in a power of the signal's size, so the least and the largest fix the rest.
   */
  double[] growingDeviations() {
    EquationNoise noise = noise();
    double[] powers =
        Arrays.stream(part(samples().sizes(trace.snapshot().fitted())))
            .map(value -> Math.pow(value * value, noise.growth()))
            .toArray();
    Extent range = Extent.of(powers, false).widened(false);
    double least = noise.least() * noise.least();
    double slope = (noise.most() * noise.most() - least) / (range.high() - range.low());
    return Arrays.stream(powers)
        .map(power -> Math.sqrt(least + slope * (power - range.low())))
        .toArray();
  }

  /** Returns the other part of a complex equation. */
  EquationFit otherPart() {
    return new EquationFit(trace, equation ^ 1);
  }

  private double[] part(double[] values) {
    return samples().equations() == 1 ? values : samples().part(values, equation);
  }

  /** Marks the samples that some fits did without, at their values, and the gaps of the first. */
  static void markLeftOut(
      CurvePlot plot, List<EquationFit> fits, Function<EquationFit, double[]> values) {
    Function<Function<EquationFit, int[]>, List<Point2D>> places =
        points ->
            fits.stream()
                .flatMap(
                    fit -> fit.places(Arrays.stream(points.apply(fit)), values.apply(fit)).stream())
                .distinct()
                .toList();
    plot.addLeftOut(
        new LeftOutMarks("outlier", places.apply(EquationFit::outliers), plot.style.series(1)));
    plot.addLeftOut(
        new LeftOutMarks("omitted", places.apply(EquationFit::omitted), plot.style.series(4)));
    EquationFit first = fits.get(0);
    double[] data = first.data();
    IntStream missing = IntStream.range(0, data.length).filter(i -> Double.isNaN(data[i]));
    plot.addLeftOut(new LeftOutMarks("missing", first.places(missing, data), plot.style.series(3)));
    if (!first.points().grid().filter(grid -> grid.axis(0).isEvenlySpaced()).isPresent()) {
      plot.addPauses(Pauses.in(CoordinateAxes.values(first.points(), 0)));
    }
  }
}
