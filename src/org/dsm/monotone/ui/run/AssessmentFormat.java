package org.dsm.monotone.ui.run;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.dsm.monotone.problem.Answers;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.Assessment.EquationNoise;
import org.dsm.monotone.problem.Assessment.FittedConstant;
import org.dsm.monotone.problem.Spectrum;

/** The keys of a run's assessment. Its band and its left-out samples are among the arrays. */
final class AssessmentFormat {
  private AssessmentFormat() {}

  static void write(Assessment assessment, Fields fields) {
    write("constant", assessment.constants(), fields);
    Answers answers = assessment.answers();
    write("report", answers.numbers(), fields);
    fields.putEach(
        "mark",
        answers.marks(),
        (key, mark) -> {
          fields.put(key + ".name", mark.name());
          fields.put(key + ".field", mark.field());
          fields.put(key + ".from", mark.from());
          fields.put(key + ".to", mark.to());
          fields.put(key + ".height", mark.height());
        });
    fields.putEach(
        "correlation",
        List.of(answers.correlations()),
        (key, row) -> fields.putEach(key, Arrays.stream(row).boxed().toList(), fields::put));
    fields.putEach(
        "spectrum",
        answers.spectra(),
        (key, spectrum) -> {
          fields.put(key + ".equation", spectrum.equation());
          fields.putNumbers(key + ".frequencies", spectrum.frequencies());
          fields.putNumbers(key + ".gain", spectrum.gain());
          fields.putNumbers(key + ".data", spectrum.data());
          fields.putNumbers(key + ".noise", spectrum.noise());
          fields.putNumbers(key + ".solution", spectrum.solution());
          fields.put(key + ".limit", spectrum.limit());
        });
    fields.put("akaike", answers.score().akaike());
    fields.put("akaike.data", answers.score().data());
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

  private static void write(String kind, List<FittedConstant> numbers, Fields fields) {
    fields.putEach(
        kind,
        numbers,
        (key, number) -> {
          fields.put(key + ".name", number.name());
          fields.put(key + ".value", number.value());
          fields.put(key + ".lower", number.lower());
          fields.put(key + ".upper", number.upper());
        });
  }

  private static List<FittedConstant> numbers(String kind, Fields fields) {
    return fields.each(
        kind,
        key ->
            new FittedConstant(
                fields.text(key + ".name"),
                fields.number(key + ".value"),
                fields.number(key + ".lower"),
                fields.number(key + ".upper")));
  }

  private static Answers answers(Fields fields) {
    return new Answers(
        numbers("report", fields),
        List.of(),
        fields.each(
            "mark",
            key ->
                new Answers.Mark(
                    fields.text(key + ".name"),
                    fields.index(key + ".field"),
                    fields.number(key + ".from"),
                    fields.number(key + ".to"),
                    fields.number(key + ".height"))),
        fields.each("correlation", key -> fields.each(key, fields::number)).stream()
            .map(row -> row.stream().mapToDouble(Double::doubleValue).toArray())
            .toArray(double[][]::new),
        Outcome.NO_VALUES,
        new Answers.Score(fields.number("akaike"), fields.count("akaike.data")),
        !fields.has("spectrum.count")
            ? List.of()
            : fields.each("spectrum", key -> spectrum(key, fields)));
  }

  private static Spectrum spectrum(String key, Fields fields) {
    double[] frequencies = fields.numbers(key + ".frequencies");
    Function<String, double[]> each =
        name -> Arrays.copyOf(fields.numbers(key + name), frequencies.length);
    return new Spectrum(
        fields.index(key + ".equation"),
        frequencies,
        each.apply(".gain"),
        each.apply(".data"),
        each.apply(".noise"),
        each.apply(".solution"),
        fields.number(key + ".limit"));
  }

  static Assessment read(Fields fields) {
    return new Assessment(
        numbers("constant", fields),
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
        fields.number("size"),
        null,
        fields.has("akaike") ? answers(fields) : Answers.NONE);
  }
}
