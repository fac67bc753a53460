package org.dsm.monotone.ui.wizard;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** What the columns of an impedance say about its model. */
record Impedance(Draft draft, Answers answers) {
  static final int MOST_ARCS = 5;

  /**
   * Instruments list either the imaginary part, which a capacitance makes negative, or its
   * negative.
   */
  boolean isNegated() {
    double[] places = draft.places();
    double[] values = draft.column(answers.secondColumn());
    // An inductance shows at the high frequencies, so the low ones tell.
    double middle = Math.sqrt(draft.first() * draft.last());
    return IntStream.range(0, places.length)
            .filter(row -> places[row] <= middle)
            .mapToDouble(row -> values[row])
            .filter(Double::isFinite)
            .sum()
        > 0;
  }

  /**
   * The arcs start with equal shares of the real part's range, each where its share is half over.
   */
  String circuit() {
    double typed = answers.number(Blank.ARCS);
    int arcs = typed >= 1 && typed <= MOST_ARCS ? (int) typed : 1;
    DoubleSummaryStatistics real = draft.stretches(1).get(0);
    double share = (real.getMax() - real.getMin()) / arcs;
    StringBuilder text = new StringBuilder();
    StringBuilder sum = new StringBuilder("F = series");
    for (int k = 1; k <= arcs; k++) {
      double omega =
          placeOf(real.getMin() + (k - 0.5) * share)
              * (OperatorText.isAngular(draft) ? 1 : 2 * Math.PI);
      text.append(
          "R%s = unknown(%s, 0, inf)\n".formatted(k, OperatorText.exactly(Blank.rounded(share))));
      text.append(
          "T%s = unknown(%s, 0, inf)\n"
              .formatted(k, OperatorText.exactly(Blank.rounded(1 / omega))));
      sum.append(" + arc(R%1$s, T%1$s)".formatted(k));
    }
    return text
        + "arc(R, T) = R / (1 + (1i * omega * T)^exponent)\n"
        + sum
        + " + 1i * omega * inductance\n";
  }

  private double placeOf(double value) {
    double[] values = draft.column(draft.values());
    return draft
        .places()[
        IntStream.range(0, values.length)
            .boxed()
            .min(Comparator.comparingDouble(row -> Math.abs(values[row] - value)))
            .orElseThrow()];
  }
}
