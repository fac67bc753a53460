package org.dsm.monotone.ui.editor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Severity;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.assist.Excerpt;
import org.dsm.monotone.problem.DoubtCodes;
import org.dsm.monotone.problem.Findings;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.ui.OperatorFiles;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.run.Runs;
import org.dsm.monotone.ui.workspace.BackgroundCheck;
import org.dsm.monotone.ui.workspace.DataStamp;
import org.dsm.monotone.ui.workspace.WorkspaceChecks;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.ISourceViewer;
import org.jspecify.annotations.Nullable;

/**
 * Checks an editor's text as it is typed, in two passes off the UI thread: syntax and names almost
 * at once, numerics after a pause. A key stroke cancels both, and a result for an older text is
 * dropped.
 */
final class LiveAnalysis implements IDocumentListener {
  private static final int PARSE_DELAY_MILLIS = 150;
  private static final int NUMERICS_DELAY_MILLIS = 350;

  /** So many characters are parsed in about ten milliseconds. */
  private static final int SHORT_TEXT = 50_000;

  private final ISourceViewer viewer;
  private final IDocument document;
  private final Optional<Path> file;
  private final Runnable onResult;
  private final AnnotationLayer<Problem> ofNames;
  private final AnnotationLayer<Problem> ofNumerics;
  private final AnnotationLayer<Problem> ofRun;
  private final Job parseJob = BackgroundCheck.job("Parsing", monitor -> parse());
  private final Job numericsJob = BackgroundCheck.job("Checking", this::checkNumerics);
  private final Job dataJob = BackgroundCheck.job("Looking at data files", monitor -> watchData());
  private final Runnable dataListener = () -> dataJob.schedule(PARSE_DELAY_MILLIS);
  private final AtomicLong revision = new AtomicLong();
  private volatile Program parsed = Program.parse("");
  private volatile DataStamp data = DataStamp.NONE;
  private volatile @Nullable Findings findings;
  private volatile Facts facts = new Facts(parsed, null);
  private volatile long checkedRevision = -1;

  /**
   * Starts checking.
   *
   * @param file where the text is stored; without a local file there are no numerics
   * @param onResult called on the UI thread after each pass
   */
  LiveAnalysis(ISourceViewer viewer, Optional<Path> file, Runnable onResult) {
    this.viewer = viewer;
    this.document = viewer.getDocument();
    this.file = file;
    this.onResult = onResult;
    ofNames = new AnnotationLayer<>(viewer);
    ofNumerics = new AnnotationLayer<>(viewer);
    ofRun = new AnnotationLayer<>(viewer);
    parseJob.setPriority(Job.SHORT);
    numericsJob.setPriority(Job.LONG);
    document.addDocumentListener(this);
    WorkspaceChecks.start().addListener(dataListener);
    parseJob.schedule();
  }

  void dispose() {
    document.removeDocumentListener(this);
    WorkspaceChecks.start().removeListener(dataListener);
    dataJob.cancel();
    abandon();
    ofNames.show(Map.of());
    ofNumerics.show(Map.of());
    ofRun.show(Map.of());
  }

  /** Shows what only a solve can find, as long as the text is the one that was solved last. */
  void showRunWarnings() {
    String text = document.get();
    List<Diagnostic> warnings =
        file.flatMap(Runs.get()::latest)
            .filter(run -> run.source().text().equals(text))
            .map(run -> DoubtCodes.among(run.outcome().diagnostics()))
            .orElse(List.of());
    List<Diagnostic> checked = findings().map(Findings::diagnostics).orElse(List.of());
    ofRun.show(annotate(warnings.stream().filter(one -> !checked.contains(one)).toList(), text));
  }

  Optional<Path> file() {
    return file;
  }

  Optional<Path> directory() {
    return file.map(path -> OperatorFiles.source(path, "").directory());
  }

  /** Returns the program of the text as it stands, and parses it if that has not been done. */
  Program program() {
    String text = document.get();
    Program known = parsed;
    if (!known.text().equals(text)) {
      known = Program.parse(text);
      parsed = known;
    }
    return known;
  }

  /**
   * Prepares a command from the program as it stands, and then runs it on the UI thread. For a long
   * text that is done in the background, and a key stroke in between drops the command.
   */
  void withProgram(Function<Program, Runnable> prepare) {
    if (document.getLength() <= SHORT_TEXT) {
      prepare.apply(program()).run();
    } else {
      long started = revision.get();
      BackgroundCheck.job("Parsing", monitor -> ifUnchanged(started, prepare.apply(program())))
          .schedule();
    }
  }

  /** Returns the lines around an offset, for what follows the typing on the UI thread. */
  Excerpt excerptAt(int offset) {
    return Excerpt.around(document.get(), Math.min(offset, document.getLength()), parsed);
  }

  /** Returns the last program that was parsed, which may be of an older text. */
  Program lastProgram() {
    return parsed;
  }

  /** Returns what the last full check found, which may be of an older text. */
  Optional<Findings> findings() {
    return Optional.ofNullable(findings);
  }

  /** Tells whether all problems of the text as it stands are shown. */
  boolean isSettled() {
    return checkedRevision == revision.get();
  }

  synchronized Facts facts() {
    Program program = program();
    if (!facts.areOf(program)) {
      facts.cancel();
      facts = new Facts(program, directory().orElse(null));
    }
    return facts;
  }

  /**
   * Returns the problems that touch a span. Syntax and names are those of the text as it stands.
   */
  List<Problem> problemsAt(Span span) {
    Program program = program();
    Map<Problem, Position> all = annotate(program.diagnostics(), program.text());
    all.putAll(ofNumerics.shown());
    all.putAll(ofRun.shown());
    return all.entrySet().stream()
        .filter(entry -> touches(entry.getValue(), span))
        .map(Map.Entry::getKey)
        .toList();
  }

  /**
   * Returns the worst severity among the problems that are shown in a span; INFO if there are none.
   */
  Severity worstIn(Span span) {
    return Stream.of(ofNames, ofNumerics, ofRun)
        .flatMap(layer -> layer.shown().entrySet().stream())
        .filter(entry -> touches(entry.getValue(), span))
        .map(entry -> entry.getKey().diagnostic().severity())
        .min(Comparator.naturalOrder())
        .orElse(Severity.INFO);
  }

  private static boolean touches(Position position, Span span) {
    return !position.isDeleted()
        && position.offset <= span.end()
        && span.start() <= position.offset + position.length;
  }

  @Override
  public void documentAboutToBeChanged(DocumentEvent event) {
    abandon();
  }

  @Override
  public void documentChanged(DocumentEvent event) {
    restart();
  }

  private void restart() {
    abandon();
    parseJob.schedule(PARSE_DELAY_MILLIS);
  }

  private void abandon() {
    revision.incrementAndGet();
    parseJob.cancel();
    numericsJob.cancel();
    facts.cancel();
  }

  private void parse() {
    long started = revision.get();
    Program program = program();
    publish(
        started,
        () -> {
          ofNames.show(annotate(program.diagnostics(), program.text()));
          dropOutdatedNumerics(program);
          numericsJob.schedule(NUMERICS_DELAY_MILLIS);
        });
  }

  /** Numeric problems stay until the next ones come, so that they do not flicker, unless edited. */
  private void dropOutdatedNumerics(Program program) {
    Map<Problem, Position> kept = new LinkedHashMap<>();
    ofNumerics
        .shown()
        .forEach(
            (problem, at) -> {
              boolean intact = !at.isDeleted() && at.length == problem.position().length;
              if (intact && at.offset + at.length <= program.text().length()) {
                kept.put(problem, new Position(at.offset, at.length));
              }
            });
    if (kept.size() < ofNumerics.shown().size()) {
      ofNumerics.show(kept);
    }
  }

  private void checkNumerics(IProgressMonitor monitor) {
    long started = revision.get();
    Program program = program();
    Findings found = BackgroundCheck.withoutNumerics(program);
    // A blank file gets a hint on how to begin, not a list of what it lacks.
    if (file.isPresent() && !program.definitions().isEmpty()) {
      Source source = OperatorFiles.source(file.get(), program.text());
      data = DataStamp.of(program, source.directory());
      found = BackgroundCheck.run(source, monitor);
    }
    Findings result = found;
    List<Diagnostic> numeric = new ArrayList<>(result.diagnostics());
    numeric.removeAll(new HashSet<>(program.diagnostics()));
    publish(
        started,
        () -> {
          ofNumerics.show(annotate(numeric, program.text()));
          findings = result;
          checkedRevision = started;
        });
  }

  private void watchData() {
    DataStamp stamp = data;
    if (!stamp.isCurrent()) {
      publish(revision.get(), this::restart);
    }
  }

  private void publish(long started, Runnable show) {
    ifUnchanged(
        started,
        () -> {
          show.run();
          onResult.run();
        });
  }

  private void ifUnchanged(long started, Runnable work) {
    Plugin.onUiThread(
        () -> {
          if (started == revision.get() && viewer.getTextWidget() != null) {
            work.run();
          }
        });
  }

  private static Map<Problem, Position> annotate(List<Diagnostic> diagnostics, String text) {
    Map<Problem, Position> annotations = new LinkedHashMap<>();
    for (Diagnostic diagnostic : diagnostics) {
      Problem problem = new Problem(diagnostic, text);
      annotations.put(problem, problem.position());
    }
    return annotations;
  }
}
