package org.dsm.monotone.problem;

import java.util.Arrays;
import java.util.stream.Stream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.operator.formula.Interpolation;
import org.dsm.monotone.problem.settings.Option;
import org.dsm.monotone.problem.settings.Settings;
import org.dsm.monotone.solver.Bounds;
import org.dsm.monotone.space.Numbers;

/** Refuses what obstacles cannot be combined with. */
final class Combinations {
  /**
   * An obstacle may pass a boundary value by this share of the largest of both, as rounding does.
   */
  private static final double ROUNDING = 1e-12;

  private Combinations() {}

  static void check(InverseProblem posed) {
    Settings settings = posed.settings();
    if (!settings.bounds().isObstacle()) {
      return;
    }
    if (!posed.model().constantSpans().isEmpty()) {
      throw unsupported(
          posed.model().constantSpans().get(0),
          "A constant cannot be fitted together with an obstacle. Give it a value, or sweep over it.");
    }
    Option smoothness = settings.smoothness();
    if (!smoothness.is(Option.UNSET) && !smoothness.is("none")) {
      throw unsupported(
          smoothness.span(),
          "This smoothness cannot be combined with an obstacle.",
          Fix.replace("Change to none", smoothness.span(), "none"));
    }
    checkObstacle(posed);
  }

  private static void checkObstacle(InverseProblem posed) {
    Settings settings = posed.settings();
    Span span = settings.boundsSpan();
    if (!posed.isComplete() || posed.model().window().hasMargin()) {
      throw unsupported(
          span,
          "An obstacle needs one equation, with its data, for each node. To keep a fit within limits, use between.",
          renaming(posed, "obstacle", "between"));
    }
    if (!settings.method().is("auto")) {
      throw unsupported(
          settings.method().span(),
          "Only method = auto solves an obstacle problem.",
          Fix.replace("Change the method to auto", settings.method().span(), "auto"));
    }
    double[] held = posed.model().operator().boundaryValues();
    if (held != null && posed.grid().axes().stream().allMatch(Interpolation::endsOnNodes)) {
      requireRoom(held, posed, span);
    }
  }

  private static void requireRoom(double[] held, InverseProblem posed, Span span) {
    Bounds bounds = posed.settings().bounds();
    double size =
        Stream.of(held, bounds.lower(), bounds.upper())
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .map(Math::abs)
            .max()
            .orElse(0);
    for (int node = 0; node < held.length; node++) {
      boolean isBelow = held[node] < bounds.lower(node) - ROUNDING * size;
      if (isBelow || held[node] > bounds.upper(node) + ROUNDING * size) {
        throw new InvalidInputException(
            Code.INVALID_VALUE,
            span,
            "The obstacle is %s at %s, which is %s the boundary value %s, so no function meets both."
                .formatted(
                    Numbers.brief(isBelow ? bounds.lower(node) : bounds.upper(node)),
                    posed.grid().describe(node),
                    isBelow ? "above" : "below",
                    Numbers.brief(held[node])));
      }
    }
  }

  /** Returns the fix that swaps one kind of bounds for the other, unless they are in a list. */
  static Fix[] renaming(InverseProblem posed, String from, String to) {
    int start = posed.settings().boundsSpan().start();
    return posed.settings().bounds().formula().startsWith(from)
        ? new Fix[] {Fix.replace("Change to " + to, new Span(start, start + from.length()), to)}
        : new Fix[0];
  }

  private static InvalidInputException unsupported(Span span, String message, Fix... fixes) {
    return new InvalidInputException(Code.UNSUPPORTED, span, message, fixes);
  }
}
