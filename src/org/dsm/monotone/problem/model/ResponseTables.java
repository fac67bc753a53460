package org.dsm.monotone.problem.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Introduction;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.Trees;
import org.dsm.monotone.operator.formula.Calculus;
import org.dsm.monotone.operator.formula.Complex;
import org.dsm.monotone.operator.formula.RealFunction;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.operator.kernel.FilterForm;
import org.dsm.monotone.operator.linear.ImpulseResponse;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Numbers;
import org.dsm.monotone.space.Vectors;

/** Checks the tables in a frequency response against the record, and what they say of the phase. */
final class ResponseTables {
  private static final Pattern DEGREES = Pattern.compile("(?i)[°º]|(?<!\\p{L})deg");
  private static final Pattern RADIANS = Pattern.compile("(?i)(?<!\\p{L})rad");

  /** A response without any phase has half of its energy before the impulse, and a sensor none. */
  private static final double CAUSAL = 0.25;

  private final Program program;
  private final Model model;
  private final Axis axis;
  private final Complex response;
  private final List<Diagnostic> errors = new ArrayList<>();

  ResponseTables(Program program, Model model, Complex response) {
    this.program = program;
    this.model = model;
    axis = model.grid().axis(0);
    // Any values will do for the constants, since only the tables are in question.
    Map<String, Double> ones =
        program.introducing(Introduction.UNKNOWN_CONSTANT).stream()
            .collect(Collectors.toMap(constant -> constant.name().id(), constant -> 1.0));
    this.response = response.map(part -> Terms.withParameters(part, ones));
  }

  /**
   * Returns a response whose tables go on level where they fall short by less than the record
   * resolves.
   */
  Complex checked(Complex written) {
    for (Term use : uses(response)) {
      model
          .files()
          .tableOf(use.function())
          .ifPresent(
              table -> {
                checkRange(table, use);
                checkPhase(table, use);
              });
    }
    if (!errors.isEmpty()) {
      throw new InvalidInputException(errors.stream().distinct().toList());
    }
    Map<Term, Term> held = new HashMap<>();
    for (Term use : uses(written)) {
      model
          .files()
          .tableOf(use.function())
          .filter(table -> table.outside().isEmpty())
          .ifPresent(table -> held.put(use, table.held(use.argument(0))));
    }
    return written.map(part -> part.replace(held));
  }

  private static List<Term> uses(Complex response) {
    return find(response, part -> part.is(Term.Kind.APPLY) && part.function().isMeasured());
  }

  private static List<Term> find(Complex response, Predicate<Term> test) {
    return Stream.of(response.real(), response.imaginary())
        .flatMap(part -> part.find(test).stream())
        .distinct()
        .toList();
  }

  /** The table is made undefined outside its points, so that a formula that avoids them passes. */
  private void checkRange(MeasuredFunction table, Term use) {
    RealFunction strict =
        RealFunction.steps(
            "strict",
            s -> s < table.first() || s > table.last() ? Double.NaN : table.function().at(s),
            false);
    double resolution = Math.min(0.25, 1.0 / (axis.size() - 1));
    double[] ends = {resolution, 0.5 - resolution};

    double[][] known =
        FilterForm.spectrum(
                response.map(part -> part.replace(use, Terms.apply(strict, use.argument(0)))), axis)
            .at(ends);
    boolean fallsShort =
        Arrays.stream(known).flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN);
    if (fallsShort && table.outside().isEmpty()) {
      errors.add(
          new Diagnostic(
              Code.GRID_MISMATCH,
              table.call().span(),
              "This table runs from %s to %s, but the record has frequencies from 0 to %s cycles per unit of %s. If their units agree, say what the response is beyond the table."
                  .formatted(
                      Numbers.brief(table.first()),
                      Numbers.brief(table.last()),
                      Numbers.brief((axis.size() - 1) / axis.extent() / 2),
                      axis.name()),
              List.of(
                  adding(
                      "Hold the nearest value",
                      table,
                      "outside = \"" + MeasuredFunction.HOLD + '"'),
                  adding("Take it as 0", table, "outside = \"" + MeasuredFunction.ZERO + '"'))));
    }
  }

  /** A table is a phase if it stands in a cosine, which also tells its unit. */
  private void checkPhase(MeasuredFunction table, Term use) {
    Term marker = Variables.variable("phase", 0);
    double radians =
        find(response, part -> part.applies("cos") && part.contains(use::equals)).stream()
            .map(cosine -> Calculus.partial(cosine.argument(0).replace(use, marker), marker))
            .filter(Term::isConstant)
            .mapToDouble(slope -> Math.abs(slope.value()))
            .findFirst()
            .orElse(0);
    double[] values = table.curve().values();
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    double span = range.getMax() - range.getMin();
    int jump =
        IntStream.range(1, values.length)
            .filter(k -> radians * Math.abs(values[k] - values[k - 1]) > Math.PI)
            .findFirst()
            .orElse(0);
    String heading = table.heading().text();
    boolean mayBeDegrees = radians == 1 && !RADIANS.matcher(heading).find();
    if (mayBeDegrees && DEGREES.matcher(heading).find()) {
      errors.add(
          inDegrees(table, Code.INVALID_VALUE, "Its heading says that this phase is in degrees"));
    } else if (jump > 0 && radians * span <= 2 * Math.PI * (1 + 1e-3)) {
      double turn = 2 * Math.PI / radians;
      errors.add(
          new Diagnostic(
              Code.INVALID_VALUE,
              table.call().span(),
              "This phase wraps round: it jumps from %s to %s at %s, and between those rows it would be wrong."
                  .formatted(
                      Numbers.brief(values[jump - 1]),
                      Numbers.brief(values[jump]),
                      Numbers.brief(table.curve().nodes()[jump])),
              List.of(
                  adding(
                      "Unwrap it",
                      table,
                      "period = " + (radians == 1 ? "2 * pi" : Numbers.brief(turn))))));
    } else if (mayBeDegrees && span > Math.PI && (jump > 0 || isCausalInDegrees(use))) {
      model.warn(
          inDegrees(
              table,
              Code.DATA_ASSUMPTION,
              "This phase runs from %s to %s and looks like degrees"
                  .formatted(Numbers.brief(range.getMin()), Numbers.brief(range.getMax()))));
    }
  }

  /** Radians that are read as degrees leave almost no phase, which no real sensor has. */
  private boolean isCausalInDegrees(Term use) {
    Complex converted = response.map(part -> part.replace(use, Terms.scale(Math.PI / 180, use)));
    int last = axis.size() - 1;
    return new ImpulseResponse(FilterForm.spectrum(converted, axis), last, model.budget())
        .taps(0)
        .filter(
            h ->
                (1 - CAUSAL) * Vectors.dot(h, h, 0, last)
                    < CAUSAL * Vectors.dot(h, h, last + 1, h.length))
        .isPresent();
  }

  private Diagnostic inDegrees(MeasuredFunction table, Code code, String evidence) {
    String name = model.nameAt(table.call().span());
    List<Fix.Edit> edits =
        program.definitions().stream()
            .flatMap(definition -> Trees.nodes(definition.body()).stream())
            .filter(node -> node instanceof Expr.Call call && call.callee().id().equals(name))
            .map(call -> new Fix.Edit(Span.at(call.span().end()), " * pi / 180"))
            .toList();
    return new Diagnostic(
        code,
        table.call().span(),
        evidence + ", but the response takes it as radians.",
        edits.isEmpty() ? List.of() : List.of(new Fix("Convert it from degrees", edits)));
  }

  private static Fix adding(String label, MeasuredFunction table, String option) {

    return Fix.replace(
        label + ": " + option, Span.at(table.call().span().end() - 1), ", " + option);
  }
}
