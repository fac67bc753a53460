package org.dsm.monotone.inference.dense;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.inference.FitSettings;
import org.dsm.monotone.inference.JointPrior;
import org.dsm.monotone.inference.PriorSearch;
import org.dsm.monotone.prior.Envelope;
import org.dsm.monotone.prior.FittedPrior;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.space.Vectors;

/**
 * Chooses a prior for each unknown function in turn, with the others integrated out, until the
 * evidence no longer grows.
 */
final class JointChoice {
  private static final int MOST_SWEEPS = 4;
  private static final int MOST_COMPONENTS = 64;

  /** Six envelopes share what is left to a flat one. */
  private static final double FLAT_ODDS = 3;

  /** A total order, so that sums are rounded alike on every run. */
  private static final Comparator<JointPrior> RANK =
      Comparator.<JointPrior>comparingDouble(prior -> -prior.evidence())
          .thenComparing(
              prior ->
                  prior.parts().stream()
                      .map(part -> part.smoothness().toString())
                      .toList()
                      .toString())
          .thenComparingInt(prior -> prior.features().size());

  private final LinearModel model;
  private final FitSettings settings;
  private final int fields;

  /** The last turn of each function. */
  private final Map<Integer, Turn> turns = new TreeMap<>();

  private record Turn(int field, JointPrior others, double evidence, PriorChoice choice) {
    JointPrior with(FittedPrior own) {
      return others.with(field, own, evidence + own.evidence());
    }
  }

  JointChoice(LinearModel model, FitSettings settings) {
    this.model = model;
    this.settings = settings;
    fields = model.grid().fields();
  }

  LinearModel model() {
    return model;
  }

  /** Returns the most probable prior, given a rough solution and the prior that it came from. */
  JointPrior best(double[] values, JointPrior earlier) {
    return climb(
        fields == 1 ? none(1) : climb(none(fields), turn -> turn.choice.plain()),
        turn ->
            turn.choice.best(
                Vectors.maxAbs(model.grid().part(values, turn.field)),
                earlier.parts().get(turn.field).features()));
  }

  /** Returns the prior of a pilot, which has none. */
  static JointPrior none(int fields) {
    return new JointPrior(Collections.nCopies(fields, FittedPrior.NONE), Double.NEGATIVE_INFINITY);
  }

  /** Returns the covariances that are named, or else one, at their most probable scales. */
  JointPrior scaled(Smoothness otherwise) {
    return climb(
        none(fields),
        turn ->
            turn.choice
                .fits()
                .fit(settings.priors().get(turn.field).smoothness().orElse(otherwise), List.of()));
  }

  private JointPrior climb(JointPrior from, Function<Turn, FittedPrior> choose) {
    JointPrior latest = from;
    for (int sweep = 0; sweep < (fields == 1 ? 1 : MOST_SWEEPS); sweep++) {
      double before = latest.evidence();
      for (int field = 0; field < fields; field++) {
        Turn turn = turn(latest, field);
        turns.put(field, turn);
        latest = turn.with(choose.apply(turn));
      }
      if (!(latest.evidence() > before + DenseFit.SLIGHT)) {
        break;
      }
    }
    return latest;
  }

  private Turn turn(JointPrior others, int field) {
    LinearModel.Conditional given = model.given(others, field);
    return new Turn(
        field,
        others,
        given.evidence(),
        new PriorChoice(given.model(), settings.priors().get(field), settings));
  }

  /** Returns a prior like another that assumes little of any function. */
  JointPrior defensive(JointPrior from) {
    return chosenAgain(from, turn -> turn.choice.defensive());
  }

  /** Returns a prior like another with no envelope and no features. */
  JointPrior plain(JointPrior from) {
    return chosenAgain(from, turn -> turn.choice.plain());
  }

  /** Returns a prior like another whose covariances have some sizes, unless those are all 1. */
  JointPrior local(JointPrior from, double[] sizes) {
    return chosenAgain(
        from,
        turn -> {
          FittedPrior own = from.parts().get(turn.field);
          double[] part = model.grid().part(sizes, turn.field);
          return Arrays.stream(part).allMatch(size -> size == 1)
              ? own
              : turn.choice.fits().under(Envelope.local(part, 0), own);
        });
  }

  /** Returns whether any function's covariance is left to the data. */
  boolean isOpen() {
    return settings.priors().stream().anyMatch(request -> request.smoothness().isEmpty());
  }

  /** Returns whether a prior that was tried takes any function for a few atoms. */
  boolean hasAtoms(JointPrior prior) {
    return IntStream.range(0, fields)
        .anyMatch(k -> choice(k).sparseOf(prior.parts().get(k)).isPresent());
  }

  private JointPrior chosenAgain(JointPrior from, Function<Turn, FittedPrior> choose) {
    JointPrior latest = from;
    for (Turn last : turns.values()) {
      Turn turn = fields == 1 ? last : turn(latest, last.field);
      latest = turn.with(choose.apply(turn));
    }
    return latest;
  }

  /** Returns a lone function's prior with its steps placed by the misfit of F itself. */
  JointPrior sharpened(JointPrior prior, ToDoubleFunction<double[]> misfit) {
    return fields > 1
        ? prior
        : prior.with(0, choice(0).sharpened(prior.parts().get(0), misfit), prior.evidence());
  }

  PriorChoice choice(int field) {
    return Objects.requireNonNull(turns.get(field)).choice;
  }

  /** Returns the solutions of the priors that came near the best one. */
  Mixture mixture(JointPrior best) {
    // The search knew nothing of the bounds, so what they cost its winner lets others back in.
    double cost = model.box().isPresent() ? model.posterior(best).mode(model.data()).cost() : 0;
    for (Turn turn : cost > DenseFit.SLIGHT ? turns.values() : List.<Turn>of()) {
      turn.choice.fits().leadersInFull(best.parts().get(turn.field).features());
    }
    Stream<JointPrior> rivals =
        turns.values().stream().flatMap(turn -> turn.choice.rivals().map(turn::with));
    List<JointPrior> ranked =
        Stream.concat(Stream.of(best), rivals)
            .filter(prior -> Double.isFinite(prior.evidence()))
            // Two searches may each find the same prior, which must not count twice.
            .collect(Collectors.toCollection(() -> new TreeSet<>(RANK)))
            .stream()
            .limit(MOST_COMPONENTS)
            .toList();
    return new Mixture(
        ranked.parallelStream()
            .filter(
                prior -> prior.evidence() > ranked.get(0).evidence() - cost - PriorSearch.RULED_OUT)
            .map(
                prior ->
                    Component.of(
                        model,
                        prior,
                        Math.log(FLAT_ODDS)
                            * prior.parts().stream()
                                .filter(part -> part.smoothness().envelope().equals(Envelope.FLAT))
                                .count()))
            .filter(component -> Double.isFinite(component.logWeight()))
            .toList(),
        // With many modes above the noise, F damps too little for source priors to add anything.
        fields == 1 && settings.priors().get(0).prior().isEmpty() && !choice(0).fits().isSampled()
            ? SourcePriors.of(model)
            : List.of());
  }
}
