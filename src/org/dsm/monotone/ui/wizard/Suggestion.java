package org.dsm.monotone.ui.wizard;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.dsm.monotone.problem.quantity.Quantity;

/**
 * The model that the columns most likely call for. It only saves a click: the user sees the choice.
 *
 * @param model its id
 * @param reason a clause that follows "Suggested, as"
 */
record Suggestion(String model, String reason) {
  private static final Pattern FREQUENCY = Pattern.compile("(?i).*(?:hz\\b|freq|omega|ω|rad/s).*");
  private static final Pattern RADIUS = Pattern.compile("(?i)r|rho|ρ|.*radi(?:us|al).*");
  private static final Pattern TEMPERATURE =
      Pattern.compile("(?i:.*(?:temp|thermo|[°º] ?[CF]|℃|deg ?[CF]).*)|.*[(\\[]K[)\\]]");

  /** A sweep of frequencies spans more than this ratio. */
  private static final double DECADES = 100;

  static Suggestion of(Draft draft, List<Recipe> offered) {
    Quantity place = draft.place();
    boolean isNameless =
        draft.coordinate() == Draft.ROW_NUMBERS || draft.table().header().names().isEmpty();
    boolean isTime = draft.isOverTime();
    String headings = place.label() + " " + draft.quantity(draft.values()).label();
    Optional<Recipe> named =
        offered.stream()
            .filter(
                recipe ->
                    !recipe.get("headings").isEmpty()
                        && Pattern.compile(recipe.get("headings"), Pattern.CASE_INSENSITIVE)
                            .matcher(headings)
                            .find())
            .findFirst();
    if (draft.isImage()) {
      return new Suggestion("image", "the file is a picture");
    } else if (named.isPresent()) {
      return new Suggestion(named.get().id(), "the columns have the headings of this field");
    } else if (offered.stream().anyMatch(recipe -> recipe.id().equals("impedance"))
        && (isNameless ? isSweep(draft) : FREQUENCY.matcher(place.label()).matches())) {
      return new Suggestion("impedance", "there are two columns over what looks like a frequency");
    } else if (isTime && TEMPERATURE.matcher(draft.quantity(draft.values()).label()).matches()) {
      return new Suggestion("lag", "the columns are a time and a temperature");
    } else if ((isTime || isNameless) && settles(draft)) {
      return new Suggestion("relaxation", "the values change fast at first and then settle");
    } else if (isTime) {
      return new Suggestion("rate", "the coordinate is a time");
    } else if (RADIUS.matcher(place.name()).matches()) {
      return new Suggestion("abel", "the coordinate is a radius");
    }
    return isNameless
        ? new Suggestion("smoothing", "nothing tells what the columns are")
        : new Suggestion("blur", "the coordinate is not a time");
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
