package org.dsm.monotone.ui.view;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.problem.Draws;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.problem.SweepResult;
import org.dsm.monotone.report.Content;
import org.dsm.monotone.report.Csv;
import org.dsm.monotone.report.Html;
import org.dsm.monotone.report.InputFiles;
import org.dsm.monotone.report.Json;
import org.dsm.monotone.report.NamedResult;
import org.dsm.monotone.report.PixelImage;
import org.dsm.monotone.report.ResultTable;
import org.dsm.monotone.report.SeriesTable;
import org.dsm.monotone.report.chart.ChartStyle;
import org.dsm.monotone.report.chart.Charts;
import org.dsm.monotone.report.chart.Figure;
import org.dsm.monotone.report.chart.Trace;
import org.dsm.monotone.ui.OperatorFiles;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.RunNames;
import org.dsm.monotone.ui.run.Runs;
import org.dsm.monotone.ui.run.SweepRuns;
import org.eclipse.core.runtime.OperationCanceledException;

/** The selected runs in each format. Every method may read the disk, so it belongs in a Job. */
record Exports(Selection selection) {
  private static final int DRAWS = 64;

  /** Returns a chart that is on screen as it should look on paper, zoomed alike. */
  static Figure forPrint(Scene scene, Figure shown) throws IOException {
    Figure figure =
        scene.draw(ChartStyle.PRINT).figures().stream()
            .filter(candidate -> candidate.id().equals(shown.id()))
            .findFirst()
            .orElseThrow(() -> new IOException("The chart's runs are no longer there."));
    figure.plot().zoomLike(shown.plot());
    return figure;
  }

  /** Returns the files that any of the runs was made from. */
  InputFiles inputs() {
    List<Run> runs = selection.runs();
    // Only the text of a series names the list of its data sets.
    Stream<Source> lists =
        runs.stream()
            .map(Run::entry)
            .distinct()
            .flatMap(
                entry ->
                    entry instanceof SweepRuns series
                        ? series
                            .text()
                            .map(text -> OperatorFiles.source(entry.file(), text))
                            .stream()
                        : Stream.empty());
    return InputFiles.of(
        runs.stream().map(Run::file).toList(),
        Stream.concat(lists, runs.stream().map(Run::source)).toList());
  }

  Content html() throws IOException {
    if (selection.sweep().isPresent()) {
      SweepResult sweep = sweep();
      return Html.report(sweep, edited(Charts.all(sweep)));
    }
    List<NamedResult> results = results();
    List<String> labels = RunNames.labels(selection.solved());
    List<Trace> traces =
        IntStream.range(0, results.size())
            .mapToObj(i -> Trace.of(labels.get(i), results.get(i).result()))
            .toList();
    return Html.report(results, edited(Charts.all(traces, ChartStyle.PRINT)));
  }

  private List<Figure> edited(List<Figure> figures) {
    return new Scene(selection, Page.OVERVIEW, Scene.LATEST).edited(figures, ChartStyle.PRINT);
  }

  Content table() throws IOException {
    return ResultTable.of(results().get(0).result());
  }

  Content json() throws IOException {
    if (selection.sweep().isPresent()) {
      return Json.sweep(sweep());
    }
    List<NamedResult> results = results();
    return results.size() == 1 ? Json.result(results.get(0).result()) : Json.results(results);
  }

  Content solutions() throws IOException {
    List<NamedResult> results = results();
    return results.size() == 1 ? Csv.solution(results.get(0).result()) : Csv.solutions(results);
  }

  Content band() throws IOException {
    return Csv.band(results().get(0).result()).orElseThrow();
  }

  Content draws(BooleanSupplier cancelled) throws IOException {
    Result result = results().get(0).result();
    try {
      Draws draws =
          Draws.of(result, cancelled)
              .orElseThrow(
                  () ->
                      new IOException(
                          "Solving this run again gives another solution, so its data files or the solver have changed. Solve the file for a new run."));
      return Csv.draws(result, draws.first(DRAWS, cancelled));
    } catch (InvalidInputException e) {
      throw new IOException(
          "The run must be solved again for its draws, but: " + e.getMessage(), e);
    } catch (CancellationException e) {
      throw new OperationCanceledException();
    }
  }

  Content contact() throws IOException {
    return Csv.contact(results().get(0).result()).orElseThrow();
  }

  PixelImage image() throws IOException {
    return PixelImage.of(results().get(0).result());
  }

  Content fit() throws IOException {
    return Csv.fit(results().get(0).result());
  }

  Content history() throws IOException {
    return Csv.history(results().get(0).result());
  }

  Content seriesTable() {
    return SeriesTable.of(selection.sweep().orElseThrow().result(run -> run.outcome().digest()))
        .sheet();
  }

  Content sweepTable() throws IOException {
    return Csv.sweep(sweep());
  }

  private SweepResult sweep() throws IOException {
    return selection.sweep().orElseThrow().result(load()::get);
  }

  private List<NamedResult> results() throws IOException {
    return load().entrySet().stream()
        .map(loaded -> new NamedResult(loaded.getKey().name(), loaded.getValue()))
        .toList();
  }

  private Map<Run, Result> load() throws IOException {
    Map<Run, Result> results = new LinkedHashMap<>();
    for (Run run : selection.solved()) {
      try {
        results.put(run, Runs.get().result(run).orElseThrow());
      } catch (IOException e) {
        throw new IOException(run.name() + " cannot be exported: " + e.getMessage() + ".", e);
      }
    }
    return results;
  }
}
