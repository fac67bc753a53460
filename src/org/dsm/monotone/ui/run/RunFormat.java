package org.dsm.monotone.ui.run;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.problem.Approach;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.Inputs;
import org.dsm.monotone.problem.Monotonicity;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.Snapshot;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.report.Found;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.ui.OperatorFiles;

/**
 * A run without its arrays, as a properties file. Every earlier version is read: 1 has no
 * assessment and no quick fixes, and 2 has no limits, colours or clock for its charts.
 */
final class RunFormat {
  private static final int VERSION = 3;

  /** The file was written by a later release. */
  static final class LaterVersionException extends IOException {
    private static final long serialVersionUID = 1L;
  }

  private RunFormat() {}

  static void write(Run run, OutputStream out) throws IOException {
    Fields fields = new Fields(new Properties());
    Outcome outcome = run.outcome();
    fields.put("version", VERSION);
    fields.put("name", run.name());
    fields.put("file", run.file());
    fields.put("text", run.source().text());
    fields.put("status", outcome.status().name());
    fields.put("message", outcome.message());
    fields.putEach(
        "diagnostic",
        outcome.diagnostics(),
        (key, diagnostic) -> {
          fields.put(key + ".code", diagnostic.code().name());
          fields.putSpan(key, diagnostic.span());
          fields.put(key + ".message", diagnostic.message());
          fields.putEach(key + ".fix", diagnostic.fixes(), (at, fix) -> writeFix(fields, at, fix));
        });
    fields.putMap("found", outcome.found());
    fields.putMap("figure", outcome.figures());
    LabelsFormat.write(run.charts(), fields);
    SweepRuns.Slot slot = run.slot();
    if (slot != null) {
      fields.put("sweep.id", slot.sweep().id());
      fields.put("sweep.name", slot.sweep().name());
      fields.put("sweep.variable", slot.sweep().variable());
      fields.put("sweep.label", slot.label());
      fields.put("sweep.value", slot.value());
      SweepRuns.Series series = slot.sweep().series();
      if (series != null) {
        fields.put("series.text", series.text());
        fields.put("series.valueName", series.valueName());
      }
    }
    if (outcome.digest() != null) {
      writeDigest(outcome.digest(), fields);
    }
    fields.properties().store(out, null);
  }

  private static void writeFix(Fields fields, String key, Fix fix) {
    fields.put(key + ".label", fix.label());
    fields.putEach(
        key + ".edit",
        fix.edits(),
        (at, edit) -> {
          fields.putSpan(at, edit.span());
          fields.put(at + ".text", edit.replacement());
        });
  }

  private static void writeDigest(Result result, Fields fields) {
    Approach approach = result.approach();
    Snapshot last = result.last();
    fields.put("method", approach.method());
    fields.putMap("parameter", approach.parameters());
    fields.put("reason", approach.reason());
    fields.putEach("structure", approach.structure(), fields::put);
    fields.put("covered", approach.coveredByTheorem());
    fields.put("theorem", approach.theorem());
    fields.put("unknown", result.inputs().unknown());
    fields.put("delta", result.inputs().delta());
    fields.put("sigma", result.inputs().sigma());
    fields.put("iterations", last.iterations());
    fields.put("time", last.time());
    fields.put("residual", last.residual());
    fields.put("threshold", last.threshold());
    fields.put("error", last.relativeError());
    fields.put("monotone", result.monotonicity().verdict().name());
    fields.put("monotone.explanation", result.monotonicity().explanation());
    fields.put("applications", result.applications());
    fields.put("seconds", result.seconds());
    AssessmentFormat.write(result.assessment(), fields);
    LabelsFormat.write(result.inputs().quantities(), fields);
  }

  /** Reads a run and, if it is part of a sweep, adds it to that sweep in the map. */
  static Run read(String id, InputStream in, Map<String, SweepRuns> sweeps) throws IOException {
    Fields fields = new Fields(new Properties());
    fields.properties().load(in);
    if (fields.index("version") > VERSION) {
      throw new LaterVersionException();
    }
    Path file = Path.of(fields.text("file"));
    Source source = OperatorFiles.source(file, fields.text("text"));
    Outcome outcome = readOutcome(fields, source);
    SweepRuns.Slot slot = fields.has("sweep.id") ? readSlot(fields, file, sweeps) : null;
    Run run = new Run(id, fields.text("name"), file, source, slot);
    run.become(outcome);
    run.restore(LabelsFormat.readEdits(fields));
    if (slot != null) {
      slot.sweep().add(run);
    }
    return run;
  }

  private static SweepRuns.Slot readSlot(Fields fields, Path file, Map<String, SweepRuns> sweeps) {
    SweepRuns sweep =
        sweeps.computeIfAbsent(
            fields.text("sweep.id"),
            id ->
                new SweepRuns(
                    id,
                    fields.text("sweep.name"),
                    file,
                    fields.text("sweep.variable"),
                    fields.has("series.text")
                        ? new SweepRuns.Series(
                            fields.text("series.text"), fields.text("series.valueName"))
                        : null));
    return new SweepRuns.Slot(sweep, fields.text("sweep.label"), fields.number("sweep.value"));
  }

  private static Outcome readOutcome(Fields fields, Source source) {
    RunStatus status = RunStatus.valueOf(fields.text("status"));
    if (status.isActive()) {
      return Outcome.of(RunStatus.CANCELLED, "Eclipse stopped before the run did.");
    }
    List<Diagnostic> diagnostics =
        fields.each("diagnostic", key -> readDiagnostic(fields, key, source)).stream()
            .flatMap(Optional::stream)
            .toList();
    Result digest = fields.has("method") ? readDigest(fields, source, diagnostics) : null;
    Map<String, String> found =
        !isFirstVersion(fields)
            ? fields.map("found", fields::text)
            : digest == null ? Map.of() : Found.rows(digest);
    return new Outcome(
        status,
        fields.text("message"),
        diagnostics,
        digest,
        found,
        fields.map("figure", fields::text));
  }

  private static boolean isFirstVersion(Fields fields) {
    return fields.index("version") == 1;
  }

  private static Optional<Diagnostic> readDiagnostic(Fields fields, String key, Source source) {
    Span span = fields.span(key);
    List<Fix> fixes =
        isFirstVersion(fields)
            ? List.of()
            : fields.each(key + ".fix", at -> readFix(fields, at)).stream()
                .filter(fix -> fix.edits().stream().allMatch(edit -> isIn(source, edit.span())))
                .toList();
    return Stream.of(Code.values())
        .filter(code -> code.name().equals(fields.text(key + ".code")) && isIn(source, span))
        .map(code -> new Diagnostic(code, span, fields.text(key + ".message"), fixes))
        .findFirst();
  }

  private static Fix readFix(Fields fields, String key) {
    return new Fix(
        fields.text(key + ".label"),
        fields.each(key + ".edit", at -> new Fix.Edit(fields.span(at), fields.text(at + ".text"))));
  }

  private static boolean isIn(Source source, Span span) {
    return span.start() >= 0 && span.end() <= source.text().length();
  }

  private static Result readDigest(Fields fields, Source source, List<Diagnostic> warnings) {
    double[] none = Outcome.NO_VALUES;
    return new Result(
        source,
        Status.valueOf(fields.text("status")),
        fields.text("message"),
        new Inputs(
            Outcome.NO_GRID,
            Samples.atNodes(Outcome.NO_GRID, 1),
            fields.text("unknown"),
            none,
            null,
            fields.number("delta"),
            fields.number("sigma"),
            null,
            LabelsFormat.readQuantities(fields)),
        readApproach(fields),
        new Snapshot(
            fields.count("iterations"),
            fields.number("time"),
            fields.number("residual"),
            fields.number("threshold"),
            fields.number("error"),
            none,
            none,
            Outcome.NO_HISTORY),
        isFirstVersion(fields) ? Assessment.NONE : AssessmentFormat.read(fields),
        List.of(),
        new Monotonicity(
            Monotonicity.Verdict.valueOf(fields.text("monotone")),
            fields.text("monotone.explanation"),
            null),
        warnings,
        fields.count("applications"),
        fields.number("seconds"));
  }

  private static Approach readApproach(Fields fields) {
    return new Approach(
        fields.text("method"),
        fields.map("parameter", fields::value),
        fields.text("reason"),
        fields.each("structure", fields::text),
        fields.flag("covered"),
        fields.text("theorem"));
  }
}
