package org.dsm.monotone.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.problem.model.Each;
import org.dsm.monotone.problem.model.Memory;
import org.dsm.monotone.problem.model.Model;
import org.dsm.monotone.problem.settings.Collector;
import org.jspecify.annotations.Nullable;

/**
 * An operator file with {@code each} in it. The text of one run is that file with an entry in the
 * place of each call, so a run is stored, repeated and solved like any other.
 */
final class Series {
  private final Source source;
  private final Program program;
  private final List<Each> calls;
  private final List<Constant> common;

  /** The call whose entries name the runs: the first pattern, or else the first of all. */
  private final Each naming;

  private Series(Source source, Program program, List<Each> calls, List<Constant> common) {
    this.common = common;
    this.source = source;
    this.program = program;
    this.calls = calls;
    naming = calls.stream().filter(Each::isPattern).findFirst().orElse(calls.get(0));
  }

  /**
   * Returns the series that a text is, if it is one. It lists folders and reads headings.
   *
   * @throws InvalidInputException if the text has errors, or its data sets cannot be told
   */
  static Optional<Series> in(Source source, BooleanSupplier cancelled) {
    Program program = Program.parse(source.text());
    List<Expr.Call> found = Each.callsIn(program);
    if (found.isEmpty()) {
      return Optional.empty();
    }
    Model model = new Model(program, source.directory(), cancelled);
    Collector collector = new Collector();
    List<Each> calls =
        found.stream()
            .flatMap(call -> collector.attempt(() -> model.dataSets().of(call)).stream())
            .toList();
    if (program.hasErrors()) {
      collector.addAll(program.diagnostics());
    }
    collector.throwIfFailed();
    Series series = new Series(source, program, calls, model.dataSets().common());
    series.requireInStep();
    if (!Memory.fits(2L * series.size() * source.text().length())) {
      throw new InvalidInputException(
          Code.TOO_LARGE,
          found.get(0).span(),
          "So many runs of so long a text do not fit in memory. Keep data in files of its own.");
    }
    return Optional.of(series);
  }

  /** Refuses a series where one run is needed. */
  static void refuse(Program program) {
    List<Expr.Call> calls = Each.callsIn(program);
    if (!calls.isEmpty()) {
      throw new InvalidInputException(
          Code.UNSUPPORTED,
          calls.get(0).span(),
          "This file is a series, but a single run is needed here. Put one of its entries in the place of each(…).");
    }
  }

  private void requireInStep() {
    for (Each each : calls) {
      if (each.entries().size() != size()) {
        throw new InvalidInputException(
            Code.SIZE_MISMATCH,
            each.call().span(),
            "Every each needs the same number of entries, as they go in step. This has %s, but %s has %s."
                .formatted(each.entries().size(), program.textOf(naming.call().span()), size()));
      }
    }
    if (calls.stream()
        .noneMatch(each -> each.name().isEmpty() || Sweep.matters(program, each.name()))) {
      throw new InvalidInputException(
          Code.INVALID_VALUE,
          naming.call().span(),
          "Nothing uses '" + naming.name() + "', so all runs would be the same.");
    }
  }

  String name() {
    return naming.name().isEmpty() ? "data set" : naming.name();
  }

  List<Constant> common() {
    return common;
  }

  int size() {
    return naming.entries().size();
  }

  /** Returns the name of the first call that lists numbers, which then place the runs in charts. */
  String valueName() {
    return numbering().map(Each::name).filter(name -> !name.isEmpty()).orElse(name());
  }

  private Optional<Each> numbering() {
    return calls.stream()
        .filter(each -> !each.isPattern() && each.entries().get(0).value() instanceof Double)
        .findFirst();
  }

  Sweep.Member member(int index) {
    String label = naming.entries().get(index).label();
    double value =
        numbering().map(each -> each.entries().get(index).value()).orElse("") instanceof Double own
            ? own
            : Double.NaN;
    return new Sweep.Member(
        label.isEmpty() ? "row " + (index + 1) : label, value, source(index), fault(index));
  }

  private Source source(int index) {
    String text =
        fault(index) == null ? new Fix("", edits(index)).applyTo(source.text()) : source.text();
    return new Source(source.name(), source.directory(), text);
  }

  private List<Fix.Edit> edits(int index) {
    return calls.stream().map(each -> each.edit(program, index)).toList();
  }

  private @Nullable Diagnostic fault(int index) {
    return calls.stream()
        .filter(each -> each.entries().get(index).formula().isEmpty())
        .map(
            each ->
                Diagnostic.of(
                    Code.DATA_FILE,
                    each.call().span(),
                    "Entry %s of %s is %s."
                        .formatted(
                            index + 1,
                            program.textOf(each.call().span()),
                            each.entries().get(index).label().isEmpty()
                                ? "missing"
                                : "a name that quotes cannot hold")))
        .findFirst()
        .orElse(null);
  }

  /** Returns the texts that only some runs have, such as the paths of their own files. */
  Set<Object> ownValues() {
    return calls.stream()
        .flatMap(each -> each.entries().stream().map(Each.Entry::value))
        .collect(Collectors.toSet());
  }

  /** Returns findings without the remark that an each is unused: it labels or numbers the runs. */
  List<Diagnostic> relevant(Source run, List<Diagnostic> diagnostics) {
    return diagnostics.stream()
        .filter(
            found ->
                found.code() != Code.UNUSED
                    || calls.stream()
                        .noneMatch(
                            each ->
                                each.name()
                                    .equals(
                                        run.text()
                                            .substring(found.span().start(), found.span().end()))))
        .toList();
  }

  /**
   * Checks the file by its first data set. A fault that the middle or the last one lacks is that
   * data set's own, and does not stop the series.
   */
  Findings check(Function<Source, Findings> check) {
    Findings first = check(0, check);
    return !first.hasErrors()
        ? first
        : IntStream.of(size() / 2, size() - 1)
            .filter(index -> index > 0)
            .distinct()
            .mapToObj(index -> check(index, check))
            .filter(findings -> !findings.hasErrors())
            .findFirst()
            .orElse(first);
  }

  private Findings check(int index, Function<Source, Findings> check) {
    Diagnostic fault = fault(index);
    if (fault != null) {
      return new Findings(List.of(fault), Equations.UNCHECKED);
    }
    Source run = source(index);
    Findings findings = check.apply(run);
    List<Fix.Edit> edits = edits(index);
    return new Findings(
        relevant(run, findings.diagnostics()).stream().map(found -> inFile(found, edits)).toList(),
        findings.monotonicity());
  }

  /** Moves a finding from a run's text to the file's. A fix that would edit an entry is dropped. */
  private Diagnostic inFile(Diagnostic found, List<Fix.Edit> entries) {
    List<Fix> fixes = new ArrayList<>();
    for (Fix fix : found.fixes()) {
      List<Fix.Edit> edits =
          fix.edits().stream()
              .map(edit -> new Fix.Edit(inFile(edit.span(), entries), edit.replacement()))
              .toList();
      if (edits.stream()
          .noneMatch(
              edit -> entries.stream().anyMatch(entry -> overlap(edit.span(), entry.span())))) {
        fixes.add(new Fix(fix.label(), edits));
      }
    }
    return new Diagnostic(found.code(), inFile(found.span(), entries), found.message(), fixes);
  }

  private static boolean overlap(Span one, Span other) {
    return one.start() < other.end() && other.start() < one.end();
  }

  private static Span inFile(Span span, List<Fix.Edit> entries) {
    return new Span(inFile(span.start(), entries, false), inFile(span.end(), entries, true));
  }

  private static int inFile(int offset, List<Fix.Edit> entries, boolean isEnd) {
    int place = offset;
    for (Fix.Edit entry : entries) {
      Span call = entry.span();
      if (place <= call.start()) {
        break;
      } else if (place < call.start() + entry.replacement().length()) {
        return isEnd ? call.end() : call.start();
      }
      place += call.length() - entry.replacement().length();
    }
    return place;
  }
}
