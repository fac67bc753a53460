package org.dsm.monotone.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.LineIndex;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.problem.Answers;
import org.dsm.monotone.problem.Approach;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.Assessment.EquationNoise;
import org.dsm.monotone.problem.Assessment.FittedConstant;
import org.dsm.monotone.problem.Contact;
import org.dsm.monotone.problem.DoubtCodes;
import org.dsm.monotone.problem.Findings;
import org.dsm.monotone.problem.Monotonicity;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.Snapshot;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.problem.SweepPoint;
import org.dsm.monotone.problem.SweepResult;
import org.jspecify.annotations.Nullable;

/** Results as JSON. Fields are never renamed or removed. A number that is not finite is null. */
public final class Json {
  /** How every document starts, by which a folder of earlier results is recognised. */
  public static final String OPENING = "{\n  \"generator\": \"" + Product.NAME + "\"";

  @FunctionalInterface
  private interface Fields {
    void writeTo(Json json) throws IOException;
  }

  private final JsonWriter out;

  private Json(Writer writer) {
    out = new JsonWriter(writer);
    out.setIndent("  ");
  }

  public static Content result(Result result) {
    return document(json -> json.run(result));
  }

  public static Content results(List<NamedResult> runs) {
    return document(json -> json.runs(runs));
  }

  public static Content sweep(SweepResult sweep) {
    return document(json -> json.points(sweep));
  }

  public static Content findings(Source source, Findings findings) {
    return document(
        json -> {
          json.out.name("file").value(source.name());
          json.diagnostics(source, findings.diagnostics());
          json.monotonicity(findings.monotonicity());
        });
  }

  /** Returns the document for a command that gave no result. */
  public static Content failure(
      String status, String message, Source source, List<Diagnostic> diagnostics) {
    return document(
        json -> {
          json.out.name("status").value(status);
          json.out.name("message").value(message);
          json.out.name("file").value(source.name());
          json.diagnostics(source, diagnostics);
        });
  }

  private static Content document(Fields fields) {
    return Content.utf8(
        writer -> {
          Json json = new Json(writer);
          json.out.beginObject();
          json.out.name("generator").value(Product.NAME);
          json.out.name("version").value(Product.VERSION);
          fields.writeTo(json);
          json.out.endObject();
          writer.write('\n');
        });
  }

  private void run(Result result) throws IOException {
    Snapshot last = result.last();
    Approach approach = result.approach();
    out.name("status").value(result.status().id());
    out.name("message").value(result.message());
    strings(
        "doubts",
        DoubtCodes.among(result.warnings()).stream()
            .map(one -> one.code().id())
            .distinct()
            .toList());
    out.name("method").value(approach.method());
    parameters(approach.parameters());
    out.name("iterations").value(last.iterations());
    number("time", last.time());
    out.name("applications").value(result.applications());
    number("residual", last.residual());
    number("threshold", last.threshold());
    number("delta", result.inputs().delta());
    if (result.inputs().exact() != null) {
      number("relativeError", last.relativeError());
    }
    number("seconds", result.seconds());
    out.name("nodes")
        .value(result.inputs().hasFunction() ? result.inputs().grid().single().size() : 0);
    strings("unknowns", result.inputs().unknowns());
    out.name("samples").value(result.inputs().samples().points());
    out.name("equations").value(result.inputs().samples().equations());
    out.name("complex").value(result.inputs().samples().isComplex());
    out.name("refined").value(last.history().refined() > 0);
    numbers("reports", result.assessment().answers().numbers());
    strings(
        "curves",
        result.assessment().answers().curves().stream().map(Answers.Curve::name).toList());
    numbers("constants", result.assessment().constants());
    correlations(result.assessment());
    number("akaike", result.assessment().answers().score().akaike());
    noiseModel(result);
    contact(result);
    gridError(result);
    strings("choices", result.assessment().choices());
    number("solutionNorm", result.assessment().size());
    out.name("reason").value(approach.reason());
    strings("structure", approach.structure());
    monotonicity(result.monotonicity());
    out.name("coveredByTheorem").value(approach.coveredByTheorem());
    out.name("theorem").value(approach.theorem());
    diagnostics(result.source(), result.warnings());
    out.name("file").value(result.source().name());
    out.name("source").value(result.source().text());
  }

  private void gridError(Result result) throws IOException {
    out.name("gridError").beginObject();
    for (GridErrors.Size size : GridErrors.of(result)) {
      out.name(size.unknown()).beginObject();
      number("typical", size.typical());
      number("largest", size.largest());
      out.endObject();
    }
    out.endObject();
  }

  private void contact(Result result) throws IOException {
    Optional<Contact> contact = Contact.of(result);
    if (contact.isPresent()) {
      out.name("contact").beginObject();
      out.name("nodes").value(contact.get().count());
      number("reaction", contact.get().total(result.inputs().grid()));
      out.endObject();
    }
  }

  private void correlations(Assessment assessment) throws IOException {
    double[][] correlations = assessment.answers().correlations();
    out.name("correlations").beginObject();
    for (int k = 0; k < correlations.length; k++) {
      out.name(assessment.constants().get(k).name()).beginObject();
      for (int j = 0; j < correlations.length; j++) {
        number(assessment.constants().get(j).name(), correlations[k][j]);
      }
      out.endObject();
    }
    out.endObject();
  }

  private void numbers(String name, List<FittedConstant> constants) throws IOException {
    out.name(name).beginObject();
    for (FittedConstant constant : constants) {
      out.name(constant.name()).beginObject();
      number("value", constant.value());
      number("lower", constant.lower());
      number("upper", constant.upper());
      out.endObject();
    }
    out.endObject();
  }

  /** Several equations may be in different units, so they have no level in common. */
  private void noiseModel(Result result) throws IOException {
    int equations = result.inputs().samples().equations();
    List<EquationNoise> noise = result.assessment().noise();
    out.name("noiseModel").beginObject();
    noise(equations == 1 && !noise.isEmpty() ? noise.get(0) : null, LeftOut.ofAny(result));
    if (equations > 1) {
      out.name("equations").beginArray();
      for (int equation = 0; equation < equations; equation++) {
        out.beginObject();
        noise(noise.isEmpty() ? null : noise.get(equation), LeftOut.of(result, equation));
        out.endObject();
      }
      out.endArray();
    }
    out.endObject();
  }

  private void noise(@Nullable EquationNoise noise, LeftOut leftOut) throws IOException {
    number("sigma", noise == null ? Double.NaN : noise.sigma());
    number("leastSigma", noise == null ? Double.NaN : noise.least());
    number("mostSigma", noise == null ? Double.NaN : noise.most());
    number("correlation", noise == null ? Double.NaN : noise.correlation());
    number("growth", noise == null ? Double.NaN : noise.growth());
    out.name("stated").value(noise == null ? null : Boolean.valueOf(noise.isStated()));
    rows("missing", leftOut.missing());
    rows("outliers", leftOut.outliers());
  }

  private void rows(String name, int[] rows) throws IOException {
    // On one line, because there may be thousands.
    out.name(name).jsonValue(Arrays.toString(rows));
  }

  private void strings(String name, List<String> strings) throws IOException {
    out.name(name).beginArray();
    for (String string : strings) {
      out.value(string);
    }
    out.endArray();
  }

  private void runs(List<NamedResult> runs) throws IOException {
    out.name("runs").beginArray();
    for (NamedResult run : runs) {
      out.beginObject().name("name").value(run.name());
      run(run.result());
      out.endObject();
    }
    out.endArray();
  }

  private void points(SweepResult sweep) throws IOException {
    out.name("name").value(sweep.name());
    Optional<SweepResult.Rate> rate = sweep.rate();
    number("rate", rate.map(SweepResult.Rate::exponent).orElse(Double.NaN));
    number("rateFactor", rate.map(SweepResult.Rate::factor).orElse(Double.NaN));
    out.name("runs").beginArray();
    for (SweepPoint point : sweep.points()) {
      out.beginObject().name("label").value(point.label());
      number("value", point.value());
      Result result = point.result();
      if (result == null) {
        out.name("status").value(Summary.status(point));
        out.name("message").value(Summary.message(point));
      } else {
        run(result);
      }
      out.endObject();
    }
    out.endArray();
  }

  private void parameters(Map<String, Object> parameters) throws IOException {
    out.name("parameters").beginObject();
    for (Map.Entry<String, Object> parameter : parameters.entrySet()) {
      if (parameter.getValue() instanceof Number value) {
        number(parameter.getKey(), value.doubleValue());
      } else {
        out.name(parameter.getKey()).value(parameter.getValue().toString());
      }
    }
    out.endObject();
  }

  private void monotonicity(Monotonicity monotonicity) throws IOException {
    out.name("monotone").value(monotonicity.verdict().id());
    out.name("monotoneReason").value(monotonicity.explanation());
  }

  private void diagnostics(Source source, List<Diagnostic> diagnostics) throws IOException {
    LineIndex lines = LineIndex.of(source.text());
    out.name("diagnostics").beginArray();
    for (Diagnostic diagnostic : diagnostics) {
      Span span = diagnostic.span();
      out.beginObject();
      out.name("severity").value(Summary.severity(diagnostic));
      out.name("code").value(diagnostic.code().id());
      out.name("line").value(lines.line(span.start()));
      out.name("column").value(lines.column(span.start()));
      out.name("endLine").value(lines.line(span.end()));
      out.name("endColumn").value(lines.column(span.end()));
      out.name("message").value(diagnostic.message());
      out.endObject();
    }
    out.endArray();
  }

  private void number(String name, double value) throws IOException {
    out.name(name);
    if (!Double.isFinite(value)) {
      out.nullValue();
    } else if (Summary.isWhole(value)) {
      out.value((long) value);
    } else {
      out.value(value);
    }
  }
}
