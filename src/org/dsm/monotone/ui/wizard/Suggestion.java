package org.dsm.monotone.ui.wizard;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.regex.Pattern;
import org.dsm.monotone.problem.quantity.Quantity;

/**
 * The model that the columns most likely call for. It only saves a click: the user sees the choice.
 *
 * @param reason a clause that follows "Suggested, as"
 */
record Suggestion(Recipe recipe, String reason) {
  private static final Pattern FREQUENCY = Pattern.compile("(?i).*(?:hz\\b|freq|omega|ω|rad/s).*");
  private static final Pattern RADIUS = Pattern.compile("(?i)r|rho|ρ|.*radi(?:us|al).*");
  private static final Pattern TEMPERATURE =
      Pattern.compile("(?i:.*(?:temp|thermo|[°º] ?[CF]|℃|deg ?[CF]).*)|.*[(\\[]K[)\\]]");

  /** A sweep of frequencies spans more than this ratio. */
  private static final double DECADES = 100;

  static Suggestion of(Draft draft) {
    Quantity place = draft.place();
    boolean isNameless =
        draft.coordinate() == Draft.ROW_NUMBERS || draft.table().header().names().isEmpty();
    boolean isTime = draft.isOverTime();
    if (draft.isImage()) {
      return new Suggestion(Recipe.IMAGE, "the file is a picture");
    } else if (Recipe.IMPEDANCE.canTake(draft)
        && (isNameless ? isSweep(draft) : FREQUENCY.matcher(place.label()).matches())) {
      return new Suggestion(
          Recipe.IMPEDANCE, "there are two columns over what looks like a frequency");
    } else if (isTime && TEMPERATURE.matcher(draft.quantity(draft.values()).label()).matches()) {
      return new Suggestion(Recipe.LAG, "the columns are a time and a temperature");
    } else if ((isTime || isNameless) && settles(draft)) {
      return new Suggestion(Recipe.RELAXATION, "the values change fast at first and then settle");
    } else if (isTime) {
      return new Suggestion(Recipe.RATE, "the coordinate is a time");
    } else if (RADIUS.matcher(place.name()).matches()) {
      return new Suggestion(Recipe.ABEL, "the coordinate is a radius");
    }
    return isNameless
        ? new Suggestion(Recipe.SMOOTHING, "nothing tells what the columns are")
        : new Suggestion(Recipe.BLUR, "the coordinate is not a time");
  }

  /** Returns whether the places are spread evenly over decades. */
  private static boolean isSweep(Draft draft) {
    double middle = Math.sqrt(draft.first() * draft.last());
    double below = Arrays.stream(draft.places()).filter(place -> place < middle).count();
    return draft.last() > DECADES * draft.first() && below > draft.table().rows() / 3.0;
  }

  /** Returns whether the values begin at one end of their range, and then move ever less. */
  private static boolean settles(Draft draft) {
    double[] means =
        draft.stretches(4).stream().mapToDouble(DoubleSummaryStatistics::getAverage).toArray();
    double early = means[1] - means[0];
    double late = means[3] - means[1];
    // A pulse settles too, but it begins where it ends.
    DoubleSummaryStatistics all = draft.stretches(1).get(0);
    double start = draft.stretches(50).get(0).getAverage();
    double lead = early < 0 ? all.getMax() - start : start - all.getMin();
    return lead < (all.getMax() - all.getMin()) / 2
        && Math.abs(late) < 0.7 * Math.abs(early)
        && late / early > -0.1;
  }
}
