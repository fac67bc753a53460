package org.dsm.monotone.noise;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Norm;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.TableShape;
import org.dsm.monotone.space.Vectors;

/** The noise as it is stated, or as the data's scatter shows it before anything is fitted. */
public final class FirstNoise {
  /** Scatter below this share of the data's range is the rounding of a computed signal. */
  static final double NEGLIGIBLE = 1e-9;

  /** What some hundred roundings can do to a double. */
  private static final double LAST_DIGITS = 1e-13;

  /** Where neighbours tell nothing, the first steps head for this share of the data. */
  private static final double BLIND_GUESS = 0.1;

  private final Samples samples;
  private final double[] data;
  private final Norm norm;
  private final NoiseModel unit;
  private final double one;

  /** Takes data in which NaN marks a missing sample. */
  public FirstNoise(Samples samples, double[] data, Norm norm) {
    this.samples = samples;
    this.data = data;
    this.norm = norm;
    unit = NoiseModel.independent(samples, data, 1);
    one = unit.ofOne(norm);
  }

  /** Returns the norm of the data that is there. */
  public double size() {
    return norm.of(samples, withoutGaps(data));
  }

  /** Returns the same for the data without some entries. */
  public FirstNoise without(BitSet entries) {
    double[] rest = data.clone();
    entries.stream().forEach(i -> rest[i] = Double.NaN);
    return new FirstNoise(samples, rest, norm);
  }

  /** Returns the data with Gaussian noise of a given norm. */
  public double[] disturbed(double delta, long seed) {
    // Random's algorithm is specified, so a seed gives the same noise on every Java.
    Random random = new Random(seed);
    double[] noisy = new double[data.length];
    Arrays.setAll(noisy, i -> unit.missing().get(i) ? 0 : random.nextGaussian());
    Vectors.addScaled(data, delta / norm.of(samples, noisy), noisy, noisy);
    return noisy;
  }

  /** Returns whether there are enough samples to tell their noise, for so many unknowns. */
  public boolean canEstimate(int unknowns) {
    return isBlind(unknowns) || equations().allMatch(equation -> scatter(equation).isPresent());
  }

  public Noise of(NoiseStatement statement, int unknowns) {
    if (statement instanceof NoiseStatement.Simulated simulated) {
      return new Noise(
          statement, unit.with(simulated.delta() / one), simulated.delta(), null, norm);
    } else if (statement instanceof NoiseStatement.Level level) {
      return stated(statement, unit.with(level.delta() / one), level.delta());
    } else if (statement instanceof NoiseStatement.Deviations deviations) {
      return expected(statement, unit.with(deviations.values()));
    } else if (statement instanceof NoiseStatement.Counts) {
      return expected(statement, unit.with(Poisson.deviations(localMeans())));
    }
    Noise exact = new Noise(statement, unit, 0, null, norm).without();
    return statement instanceof NoiseStatement.Estimated && canEstimate(unknowns)
        ? estimated(statement, unknowns).orElse(exact)
        : exact;
  }

  private double[] localMeans() {
    double[] means = new double[data.length];
    for (int equation = 0; equation < samples.equations(); equation++) {
      Series series = unit.series(equation);
      double[] sizes = series.sizes(data);
      IntStream.range(0, sizes.length).forEach(k -> means[series.entries()[k]] = sizes[k]);
    }
    return means;
  }

  private Noise expected(NoiseStatement statement, NoiseModel model) {
    return stated(statement, model, model.sigma() * one);
  }

  private Noise stated(NoiseStatement statement, NoiseModel model, double delta) {
    boolean isComparable =
        delta > 0
            && samples.isContinuous()
            && samples.equations() == 1
            && model.deviations().length == 1;
    SeenLevel seen =
        (isComparable ? scatter(0) : Optional.<Scatter>empty())
            .filter(found -> found.isWhite() || found.sigma() * one < delta / 2)
            .map(found -> new SeenLevel(found.sigma() * one, found.uncertainty()))
            .orElse(null);
    return new Noise(statement, model, delta, seen, norm);
  }

  /** Returns whether the scatter, white or not, leaves room for a stated level. */
  boolean bearsOut(Noise stated) {
    return !samples.isContinuous()
        || (samples.equations() == 1
            && stated.model().deviations().length == 1
            && scatter(0)
                .filter(
                    found ->
                        new SeenLevel(found.sigma() * one, found.uncertainty()).lowest()
                            > stated.delta())
                .isEmpty());
  }

  /** Returns whether the scatter is that of white noise, which no signal imitates. */
  boolean isWhite() {
    return equations().allMatch(equation -> scatter(equation).filter(Scatter::isWhite).isPresent());
  }

  private Optional<Noise> estimated(NoiseStatement statement, int unknowns) {
    double size = size();
    if (isBlind(unknowns)) {
      double level = BLIND_GUESS * size;
      return Optional.of(new Noise(statement, unit.with(level / one), level, null, norm));
    }
    List<Scatter> scatters = equations().mapToObj(e -> scatter(e).orElseThrow()).toList();
    double[] sigmas =
        equations()
            .mapToDouble(
                e ->
                    Math.max(
                        scatters.get(e).sigma(), staircase(e).map(Staircase::sigma).orElse(0.0)))
            .toArray();
    double largest = Vectors.maxAbs(sigmas);
    double[] deviations = new double[scatters.size() == 1 ? 1 : data.length];
    Arrays.setAll(deviations, i -> Math.max(NEGLIGIBLE * largest, sigmas[i / samples.points()]));
    NoiseModel model = unit.with(deviations);
    SeenLevel seen = new SeenLevel(model.sigma() * one, scatters.get(0).uncertainty());
    // The entries of a vector in Rⁿ need not be related, and then their scatter is not noise.
    boolean isNoise = samples.isContinuous() || (isWhite() && seen.delta() < size / 4);
    DoubleSummaryStatistics values =
        Arrays.stream(data).filter(Double::isFinite).summaryStatistics();
    // An offset adds only the rounding of its own last digits.
    double rounding =
        NEGLIGIBLE * (values.getMax() - values.getMin()) / 2 + LAST_DIGITS * size / one;
    return isNoise && model.sigma() > rounding
        ? Optional.of(new Noise(statement, model, seen.safe(), seen, norm))
        : Optional.empty();
  }

  /**
   * Returns whether the samples have no order, but there are enough for a fit to tell the noise.
   */
  private boolean isBlind(int unknowns) {
    return switch (samples.kind()) {
      case NODES -> false;
      case ROWS -> unit.count() > unknowns;
      case POINTS ->
          samples.dimensions() > 1
              && unit.count() >= Scatter.FEWEST_SAMPLES
              && scatter(0).isEmpty();
    };
  }

  private Optional<Staircase> staircase(int equation) {
    return samples.isContinuous() && samples.pointsOf(equation).dimensions() == 1
        ? Staircase.of(unit.series(equation), data)
        : Optional.empty();
  }

  private IntStream equations() {
    return IntStream.range(0, samples.equations());
  }

  private Optional<Scatter> scatter(int equation) {
    Optional<Grid> grid = samples.grid().filter(unused -> unit.missing().isEmpty());
    if (grid.isPresent()) {
      return Scatter.of(
          grid.get().unwarped(), samples.equations() == 1 ? data : samples.part(data, equation));
    }
    Optional<TableShape> table = samples.table().filter(unused -> unit.missing().isEmpty());
    if (table.isPresent()) {
      return Scatter.of(table.get(), samples.part(data, equation));
    }
    Series series = unit.series(equation);
    return series.size() < Scatter.FEWEST_SAMPLES
            || (!series.isOrdered() && samples.grid().isEmpty())
        ? Optional.empty()
        : Scatter.of(Grid.of(series.axis(0, series.size())), series.pick(data));
  }

  private double[] withoutGaps(double[] values) {
    return unit.missing().isEmpty()
        ? values
        : Arrays.stream(values).map(value -> Double.isNaN(value) ? 0 : value).toArray();
  }
}
