package org.dsm.monotone.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.problem.DoubtCodes;
import org.dsm.monotone.problem.Equations;
import org.dsm.monotone.problem.Findings;
import org.dsm.monotone.problem.Monotonicity;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.problem.Sweep;
import org.dsm.monotone.problem.SweepPoint;
import org.dsm.monotone.problem.SweepResult;
import org.dsm.monotone.report.InputFiles;
import org.dsm.monotone.report.Json;
import org.dsm.monotone.report.Summary;
import org.dsm.monotone.solver.Status;
import org.jspecify.annotations.Nullable;

/** One command on one file. */
final class Invocation {
  static final int MET = 0;
  static final int NOT_MET = 1;
  static final int BAD_INPUT = 2;
  static final int DOUBTFUL = 3;
  private static final List<Integer> WORST_FIRST = List.of(BAD_INPUT, NOT_MET, DOUBTFUL, MET);

  private final Options options;
  private final Terminal terminal;

  /** The text to which the positions of diagnostics refer at the moment. */
  private Source source;

  Invocation(Options options, Terminal terminal) {
    this.options = options;
    this.terminal = terminal;
    this.source = new Source(options.file().toString(), Path.of(""), "");
  }

  /** Returns the exit status. */
  int run() {
    try {
      source = read();
      return switch (options.command()) {
        case CHECK -> check();
        case SOLVE -> {
          Optional<Sweep> series = Sweep.series(source, terminal::isCancelled);
          yield series.isPresent() ? sweep(series.get()) : solve();
        }
        case SWEEP -> sweep(plan());
      };
    } catch (InvalidInputException e) {
      Summary.lines(source, e.diagnostics()).forEach(terminal::message);
      printFailure("invalid", String.valueOf(e.getMessage()), e.diagnostics());
      return BAD_INPUT;
    } catch (IOException e) {
      terminal.message("meq: " + e.getMessage());
      printFailure("invalid", String.valueOf(e.getMessage()), List.of());
      return BAD_INPUT;
    } catch (CancellationException e) {
      String message = "Cancelled before there was a result.";
      terminal.message("meq: " + message);
      printFailure(Status.CANCELLED.id(), message, List.of());
      return NOT_MET;
    }
  }

  private Source read() throws IOException {
    Source file = Source.read(options.file());
    for (String statement : options.overrides()) {
      source = argument("--set", statement);
      file = file.with(List.of(statement));
    }
    return new Source(options.file().toString(), file.directory(), file.text());
  }

  private Sweep plan() {
    Source file = source;
    source = argument("--vary", options.vary());
    Sweep sweep = Sweep.of(file, options.vary());
    source = file;
    return sweep;
  }

  private Source argument(String option, String statement) {
    return new Source(option, source.directory(), statement);
  }

  private @Nullable OutputFolder openFolder(List<Source> sources, List<String> names)
      throws IOException {
    Path out = options.out();
    return out == null
        ? null
        : OutputFolder.open(
            out, options.overwrite(), InputFiles.of(List.of(options.file()), sources), names);
  }

  private int check() {
    Findings findings = Equations.check(source, terminal::isCancelled);
    if (options.json()) {
      terminal.result(Json.findings(source, findings).text());
    } else {
      Summary.lines(source, findings.diagnostics()).forEach(line -> terminal.result(line + "\n"));
      if (!findings.hasErrors()) {
        Monotonicity monotonicity = findings.monotonicity();
        terminal.result(
            "No errors. Monotone: "
                + monotonicity.verdict().id()
                + ". "
                + monotonicity.explanation()
                + "\n");
      }
    }
    return findings.hasErrors() ? BAD_INPUT : MET;
  }

  private int solve() throws IOException {
    OutputFolder folder = openFolder(List.of(source), OutputFolder.OF_SOLVE);
    Result result = Equations.solve(source, terminal.listener());
    Summary.lines(source, result.warnings()).forEach(terminal::message);
    terminal.result(options.json() ? Json.result(result).text() : Summary.text(result));
    int status = status(result);
    return folder == null ? status : save(() -> folder.write(result), status);
  }

  private int sweep(Sweep sweep) throws IOException {
    List<Source> sources =
        Stream.concat(Stream.of(source), sweep.members().stream().map(Sweep.Member::source))
            .toList();
    OutputFolder folder =
        openFolder(sources, sweep.isSeries() ? OutputFolder.OF_SERIES : OutputFolder.OF_SWEEP);
    SweepResult result = sweep.solve(terminal.listener());
    int status = MET;
    for (int i = 0; i < sweep.size(); i++) {
      SweepPoint point = result.points().get(i);
      int own = sweep.isSeries() && point.isRefused() ? BAD_INPUT : status(point.result());
      if (own != MET) {
        terminal.message(sweep.title(i) + ": " + Summary.message(point));
        status = WORST_FIRST.indexOf(own) < WORST_FIRST.indexOf(status) ? own : status;
      }
    }
    if (!terminal.isCancelled() && result.points().stream().allMatch(p -> p.result() == null)) {
      status = BAD_INPUT;
    }
    terminal.result(options.json() ? Json.sweep(result).text() : Summary.text(result));
    return folder == null ? status : save(() -> folder.write(result), status);
  }

  private static int status(@Nullable Result result) {
    if (result == null || result.status() != Status.CONVERGED) {
      return NOT_MET;
    }
    return DoubtCodes.isDoubtful(result) ? DOUBTFUL : MET;
  }

  @FunctionalInterface
  private interface Saving {
    void run() throws IOException;
  }

  /** The result is on standard output by now, so a failure here adds no second document. */
  private int save(Saving saving, int status) {
    try {
      saving.run();
      terminal.message("Wrote the results to " + options.out());
      return status;
    } catch (IOException e) {
      terminal.message("meq: " + e.getMessage());
      return BAD_INPUT;
    }
  }

  private void printFailure(String status, String message, List<Diagnostic> diagnostics) {
    if (options.json()) {
      terminal.result(Json.failure(status, message, source, diagnostics).text());
    }
  }
}
