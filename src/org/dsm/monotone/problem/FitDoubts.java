package org.dsm.monotone.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.inference.regression.Confidence;
import org.dsm.monotone.inference.regression.Regression;
import org.dsm.monotone.inference.regression.Residuals;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.problem.Assessment.FittedConstant;
import org.dsm.monotone.problem.model.MissingTerms;
import org.dsm.monotone.problem.settings.Collector;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Samples;
import org.jspecify.annotations.Nullable;

/** Says what puts a fit of constants in question, and offers what would mend it. */
record FitDoubts(InverseProblem posed, Collector collector) {
  /** A misfit that is so many times the stated noise is more than a generous statement. */
  private static final double FAR_MORE = 1.5;

  private static final int MOST_LISTED = 5;

  void about(
      Regression fit,
      Residuals residuals,
      @Nullable Confidence confidence,
      List<FittedConstant> constants) {
    Span span = posed.model().span();
    int[] outliers = residuals.outliers();
    if (residuals.hasPattern()) {
      collector.add(
          Code.POOR_FIT,
          span,
          "The fit misses the data in a pattern that noise does not explain, so the intervals are too narrow. The formula lacks something, or this minimum is only local: then give starts nearer to the answer.",
          confidence == null || posed.model().hasFunction()
              ? new Fix[0]
              : missingTerms(confidence));
    } else if (outliers.length > 0 && !posed.settings().keepsOutliers()) {
      warnOfOutliers(outliers);
    } else if (residuals.excess() > 1) {
      collector.add(
          residuals.excess() > FAR_MORE ? Code.POOR_FIT : Code.NOISE_LEVEL,
          posed.settings().noise().span(),
          "The misfit is %s times the stated noise, and the intervals are widened to match. Check the noise, the formula and the starts."
              .formatted(Numbers.brief(Math.rint(10 * residuals.excess()) / 10)),
          Fix.replace("Change to estimate", posed.settings().noise().span(), "estimate"));
    }
    boolean isFixed = true;
    for (int k = 0; k < constants.size(); k++) {
      FittedConstant constant = constants.get(k);
      if (confidence == null
          ? fit.freedom() < 0
          : confidence.isOpen(k, constant.lower(), constant.upper())) {
        isFixed = false;
        collector.add(
            Code.UNDERDETERMINED,
            posed.model().hasFunction() ? span : posed.model().constantSpans().get(k),
            "The data cannot fix '%s': other values fit as well. Give it a value, or add data that tells them apart."
                .formatted(constant.name()));
      }
    }
    Optional<String> rival =
        fit.rivals().stream().flatMap(values -> outside(values, constants)).findFirst();
    if (isFixed && (rival.isPresent() || !fit.isConfirmed())) {
      collector.add(
          Code.LOCAL_MINIMUM,
          span,
          "This minimum may be only local: %s. Give starts nearer to the answer, or limits, as in unknown(1, 0, 10)."
              .formatted(
                  rival
                      .map(other -> "another, with " + other + ", fits about as well")
                      .orElse("other starts kept leading to better ones")));
    }
  }

  private static Stream<String> outside(double[] values, List<FittedConstant> constants) {
    return IntStream.range(0, values.length)
        .filter(k -> values[k] < constants.get(k).lower() || values[k] > constants.get(k).upper())
        .mapToObj(k -> constants.get(k).name() + " = " + Numbers.brief(values[k]));
  }

  private Fix[] missingTerms(Confidence confidence) {
    Samples samples = posed.model().operator().range();
    MissingTerms terms = posed.model().missingTerms();
    List<Fix> fixes = new ArrayList<>();
    for (int equation = 0; equation < samples.equations(); equation++) {
      double[] offset = new double[samples.size()];
      double[] drift = new double[samples.size()];
      Samples own = samples.pointsOf(equation);
      for (int point = 0; point < own.points(); point++) {
        offset[equation * samples.points() + point] = 1;
        drift[equation * samples.points() + point] =
            own.coordinate(point, 0) - own.coordinate(0, 0);
      }
      terms.offset(equation).filter(unused -> confidence.lacks(offset)).ifPresent(fixes::add);
      terms.drift(equation).filter(unused -> confidence.lacks(drift)).ifPresent(fixes::add);
    }
    return fixes.toArray(Fix[]::new);
  }

  private void warnOfOutliers(int[] outliers) {
    Samples samples = posed.model().operator().range();
    String places =
        Arrays.stream(outliers)
            .limit(MOST_LISTED)
            .mapToObj(samples::describe)
            .collect(Collectors.joining("; ", "", outliers.length > MOST_LISTED ? "; …" : ""));
    collector.add(
        Code.OUTLIERS,
        posed.model().span(),
        "%s too far from the fit to be noise (%s). Least squares counts every sample, so outliers pull the constants."
            .formatted(
                outliers.length == 1 ? "1 sample lies" : outliers.length + " samples lie", places),
        Stream.of("omit", "keep")
            .flatMap(choice -> posed.model().missingTerms().outliers(choice).stream())
            .toArray(Fix[]::new));
  }
}
