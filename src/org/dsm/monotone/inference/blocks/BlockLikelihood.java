package org.dsm.monotone.inference.blocks;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.dsm.monotone.inference.ConstantTerms;
import org.dsm.monotone.inference.PriorSearch;
import org.dsm.monotone.linalg.Tridiagonal.Terms;
import org.dsm.monotone.noise.Autoregression;
import org.dsm.monotone.noise.LevelLikelihood;
import org.dsm.monotone.noise.NoiseLikelihood;
import org.dsm.monotone.noise.NoiseModel;
import org.dsm.monotone.noise.Series;
import org.dsm.monotone.prior.FittedPrior;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.solver.Problem;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The marginal likelihood of one equation's noise, as the product over its {@link Blocks}, under
 * the covariance and the {@link SignalScales} that suit them best.
 */
public final class BlockLikelihood implements NoiseLikelihood {
  /** Five standard deviations, squared: chance does that once in a million records. */
  public static final double SURE = 25;

  /** A sharp feature at the very start can imitate a trend, and rounding must not decide. */
  private static final double NEAR_TIE = 0.9;

  private final List<Block> blocks;
  private final Series series;
  private final boolean isThorough;
  private final PriorSearch search;
  private final Problem problem;
  private final Map<Trend, double[]> trends = new EnumMap<>(Trend.class);
  private final Map<Autoregression, Rating> ratings = new HashMap<>();

  /** Each order's best prior in the last rating, and in the last one under each correlation. */
  private List<FittedPrior> leaders = List.of();

  private final Map<Double, List<FittedPrior>> leadersByCorrelation = new HashMap<>();
  private @Nullable Trend trend;
  private final Set<Trend> allowed = EnumSet.noneOf(Trend.class);

  /** Makes the likelihood for F′ at u, and for any change of the constants. */
  public BlockLikelihood(ConstantTerms terms, double[] u, Series series) {
    problem = terms.problem();
    this.series = series;
    isThorough = Blocks.isThorough(problem, series.size());
    Optional<List<Block>> underF =
        isThorough
            ? Optional.of(Blocks.underDerivative(problem, u, terms.slopes(u), series))
            : Blocks.sampledUnderDerivative(terms, u, series);
    blocks = underF.orElseGet(() -> Blocks.sampledFrom(problem.data(), series));
    // Without F, only a curve that is much smoother than any noise can be told from noise.
    search =
        underF.isPresent()
            ? PriorSearch.besideNoise(isThorough ? problem.grid() : blocks.get(0).grid())
            : PriorSearch.GENTLE;
    // Where u stands outside the integrals too, F can make any trend.
    if (isThorough && series.isOrdered() && !problem.operator().hasSparsePart()) {
      Samples range = problem.range();
      double[] times =
          Arrays.stream(series.entries()).mapToDouble(i -> range.place(i, 0)).toArray();
      trends.put(Trend.OFFSET, Vectors.filled(times.length, 1));
      trends.put(Trend.DRIFT, Arrays.stream(times).map(time -> time - times[0]).toArray());
    }
  }

  @Override
  public LevelLikelihood rate(Autoregression noise) {
    Rating rating = rating(noise);
    return new LevelLikelihood(rating.terms(), rating.count);
  }

  @Override
  public boolean explainAnomalies(Autoregression noise, double deviations) {
    Rating rating = rating(noise);
    List<Block.Leftover> leftovers = rating.leftovers();
    problem.operator().checkCancelled();
    double variance = rating.variance();
    List<Optional<Block.Anomaly>> anomalies =
        leftovers.parallelStream()
            .map(left -> left.worst(deviations * deviations * variance, variance))
            .toList();
    problem.operator().checkCancelled();
    double rival =
        anomalies.stream()
            .flatMap(Optional::stream)
            .mapToDouble(Block.Anomaly::explained)
            .max()
            .orElse(0);
    if (explainTrend(leftovers, Math.max(SURE * variance, NEAR_TIE * rival))) {
      return true;
    }
    for (int k = 0; k < anomalies.size(); k++) {
      anomalies.get(k).ifPresent(leftovers.get(k)::accept);
    }
    if (rival > 0) {
      ratings.clear();
    }
    return rival > 0;
  }

  private Rating rating(Autoregression noise) {
    return ratings.computeIfAbsent(noise, Rating::new);
  }

  private boolean explainTrend(List<Block.Leftover> leftovers, double leastSquares) {
    Trend best = null;
    double most = leastSquares;
    for (Trend kind : trends.keySet()) {
      double explained = allowed.contains(kind) ? 0 : explained(kind, leftovers);
      if (explained > most) {
        most = explained;
        best = kind;
      }
    }
    if (best == null
        || leftovers.stream()
                    .flatMap(left -> left.bestFeature().stream())
                    .mapToDouble(Block.Anomaly::explained)
                    .max()
                    .orElse(0)
                * NEAR_TIE
            > most) {
      return false;
    }
    double[] column = Objects.requireNonNull(trends.get(best));
    blocks.forEach(block -> block.allow(block.part(column)));
    allowed.add(best);
    ratings.clear();
    trend = trend == null ? best : trend;
    return true;
  }

  private double explained(Trend kind, List<Block.Leftover> leftovers) {
    double[] column = Objects.requireNonNull(trends.get(kind));
    Block.Overlap overlap = Block.Overlap.NONE;
    for (int k = 0; k < leftovers.size(); k++) {
      overlap = overlap.plus(leftovers.get(k).overlap(blocks.get(k).part(column)));
    }
    return overlap.explained();
  }

  /**
   * Ends the search with a trend that explains the data far better than F alone does. It is asked
   * again, since it may have been let in under a noise that outliers had led astray.
   */
  public Optional<FoundTrend> trend(Autoregression noise) {
    if (trend == null) {
      return Optional.empty();
    }
    Rating with = rating(noise);
    double[] column = Objects.requireNonNull(trends.get(trend));
    blocks.forEach(block -> block.forbid(block.part(column)));
    double explained =
        explained(trend, with.leftovers(blocks.stream().map(block -> block.under(noise)).toList()));
    double unit = Vectors.dot(noise.deviations(), noise.deviations()) / series.size();
    // Neighbours that share their error show less noise than there is.
    return explained > SURE * Math.max(1, with.variance())
        ? Optional.of(new FoundTrend(trend, explained * unit))
        : Optional.empty();
  }

  /** Returns the part of a noise that these samples have. */
  public Autoregression under(NoiseModel noise, int equation) {
    double[] deviations = noise.deviations(series);
    return new Autoregression(
        deviations, series.ranks(), noise.shapes().get(equation).correlation());
  }

  /** Looks for a trend under some noise that is known. */
  public void lookForTrend(Autoregression noise) {
    explainAnomalies(noise, Math.sqrt(SURE));
  }

  @Override
  public BitSet outliers() {
    BitSet outliers = new BitSet();
    blocks.stream().flatMapToInt(Block::outliers).forEach(outliers::set);
    BitSet lone = (BitSet) outliers.clone();
    if (problem.operator().hasSparsePart()) {
      // Such an F can make any data, so anomalies that keep company are the signal's.
      outliers.stream()
          .filter(k -> outliers.get(Math.max(0, k - 2), k + 3).cardinality() > 1)
          .forEach(lone::clear);
    }
    return lone;
  }

  @Override
  public boolean isThorough() {
    return isThorough;
  }

  /** The search for the best prior under one noise, with its level left open. */
  private final class Rating {
    private final List<Block.Whitened> whitened;
    private final int count;
    private final Map<Smoothness, List<SignalScales>> tried = new ConcurrentHashMap<>();
    private final FittedPrior best;

    Rating(Autoregression noise) {
      whitened = blocks.stream().map(block -> block.under(noise)).toList();
      count = whitened.stream().mapToInt(Block.Whitened::count).sum();
      List<FittedPrior> earlier = leadersByCorrelation.getOrDefault(noise.correlation(), leaders);
      leaders =
          earlier.isEmpty() ? search.leaders(this::fit) : search.leadersNear(earlier, this::fit);
      leadersByCorrelation.put(noise.correlation(), leaders);
      best = PriorSearch.bestOf(leaders);
    }

    private FittedPrior fit(Smoothness smoothness) {
      problem.operator().checkCancelled();
      tried.put(smoothness, SignalScales.of(whitened, smoothness));
      double evidence =
          bestScales(smoothness)
              .map(scales -> scales.terms().profiled(count))
              .orElse(Double.NEGATIVE_INFINITY);
      return new FittedPrior(smoothness, 0, List.of(), evidence);
    }

    private Optional<SignalScales> bestScales(Smoothness smoothness) {
      return tried.getOrDefault(smoothness, List.of()).stream()
          .max(Comparator.comparingDouble(scales -> scales.terms().profiled(count)));
    }

    List<Terms> terms() {
      return tried.values().stream().flatMap(List::stream).map(SignalScales::terms).toList();
    }

    double variance() {
      return Math.pow(new LevelLikelihood(terms(), count).sigma(), 2);
    }

    /** Returns one for each block, or none if any has none. */
    List<Block.Leftover> leftovers() {
      return leftovers(whitened);
    }

    /** Returns the same under this prior, for the blocks with other free columns. */
    List<Block.Leftover> leftovers(List<Block.Whitened> parts) {
      double[] penalties =
          bestScales(best.smoothness()).map(SignalScales::penalties).orElse(new double[0]);
      List<Block.Leftover> all =
          IntStream.range(0, penalties.length)
              .parallel()
              .mapToObj(k -> parts.get(k).leftover(best.smoothness(), penalties[k]))
              .flatMap(Optional::stream)
              .toList();
      return all.size() == whitened.size() ? all : List.of();
    }
  }
}
