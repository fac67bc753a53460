package org.dsm.monotone.ui.run;

import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.Assessment.EquationNoise;
import org.dsm.monotone.problem.Assessment.FittedConstant;

/** The keys of a run's assessment. Its band and its left-out samples are among the arrays. */
final class AssessmentFormat {
  private AssessmentFormat() {}

  static void write(Assessment assessment, Fields fields) {
    fields.putEach(
        "constant",
        assessment.constants(),
        (key, constant) -> {
          fields.put(key + ".name", constant.name());
          fields.put(key + ".value", constant.value());
          fields.put(key + ".lower", constant.lower());
          fields.put(key + ".upper", constant.upper());
        });
    fields.putEach(
        "noise",
        assessment.noise(),
        (key, noise) -> {
          fields.put(key + ".sigma", noise.sigma());
          fields.put(key + ".least", noise.least());
          fields.put(key + ".most", noise.most());
          fields.put(key + ".correlation", noise.correlation());
          fields.put(key + ".growth", noise.growth());
          fields.put(key + ".stated", noise.isStated());
        });
    fields.put("band", assessment.band() != null);
    fields.put("band.whyNone", assessment.whyNoBand());
    fields.putEach("choice", assessment.choices(), fields::put);
    fields.put("size", assessment.size());
  }

  static Assessment read(Fields fields) {
    return new Assessment(
        fields.each(
            "constant",
            key ->
                new FittedConstant(
                    fields.text(key + ".name"),
                    fields.number(key + ".value"),
                    fields.number(key + ".lower"),
                    fields.number(key + ".upper"))),
        fields.each(
            "noise",
            key ->
                new EquationNoise(
                    fields.number(key + ".sigma"),
                    fields.number(key + ".least"),
                    fields.number(key + ".most"),
                    fields.number(key + ".correlation"),
                    fields.number(key + ".growth"),
                    fields.flag(key + ".stated"))),
        Outcome.NO_INDICES,
        Outcome.NO_INDICES,
        fields.flag("band") ? Outcome.NO_BAND : null,
        fields.text("band.whyNone"),
        fields.each("choice", fields::text),
        fields.number("size"));
  }
}
