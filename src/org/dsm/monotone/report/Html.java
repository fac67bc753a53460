package org.dsm.monotone.report;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.LineIndex;
import org.dsm.monotone.problem.DoubtCodes;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.SweepPoint;
import org.dsm.monotone.problem.SweepResult;
import org.dsm.monotone.report.chart.ChartStyle;
import org.dsm.monotone.report.chart.Charts;
import org.dsm.monotone.report.chart.Figure;
import org.dsm.monotone.report.chart.Trace;
import org.dsm.monotone.solver.Status;

/**
 * A report in one HTML file, with no scripts and nothing to fetch, from which runs can be redone.
 */
public final class Html {
  private static final String STYLE =
      """
      body { font: 15px/1.5 system-ui, sans-serif; color: #1c2024; background: #fff;
             max-width: 62rem; margin: 2rem auto; padding: 0 1rem; }
      h2 { border-bottom: 1px solid #d5d9de; margin-top: 2rem; }
      table { border-collapse: collapse; margin: .5rem 2.5rem .5rem 0; }
      th, td { text-align: left; vertical-align: top; padding: .2rem .9rem .2rem 0;
               border-bottom: 1px solid #eceef1; }
      pre { background: #f5f6f8; padding: .8rem; white-space: pre-wrap; overflow-wrap: anywhere; }
      img { width: 30rem; max-width: 100%; }
      .row { display: flex; flex-wrap: wrap; align-items: flex-start; gap: .5rem; }
      th { white-space: nowrap; }
      td { white-space: pre-line; }
      .wide { overflow-x: auto; font-size: 13px; }
      .wide th { white-space: normal; }
      .wide td { white-space: nowrap; }
      .met, .doubtful, .missed { border-left: 4px solid; padding: .5rem .8rem; }
      .met { border-color: #00795a; background: #e9f6f1; }
      .doubtful { border-color: #d99400; background: #fff4d1; }
      .missed { border-color: #b83a1e; background: #fdece6; }
      .unsound { background: #fff4d1; }
      .wide .unsound td:last-child { white-space: normal; }
      footer { color: #5a626b; margin-top: 2rem; }
      @media screen and (prefers-color-scheme: dark) {
        html { color-scheme: dark; }
        body { color: #e6e8ea; background: #1e2124; }
        h2, th, td { border-color: #3a4046; }
        pre { background: #2a2e33; }
        img { border-radius: 4px; }
        .met { border-color: #1fc296; background: #17352d; }
        .doubtful { border-color: #e9a820; background: #40340f; }
        .missed { border-color: #f0705a; background: #44231c; }
        .unsound { background: #40340f; }
        footer { color: #9aa2ab; }
      }
      """;

  /** Near the size at which two stand side by side, so that their labels stay readable. */
  private static final int FIGURE_WIDTH = 520;

  private static final int FIGURE_HEIGHT = 350;

  /** The most runs of a series that have charts of their own. */
  private static final int MOST_DRAWN = 24;

  private final StringBuilder page = new StringBuilder();

  private Html() {}

  public static Content report(Result result) {
    return document(
        Attachment.fileName(result.source()), html -> html.single(result, Charts.all(result)));
  }

  /** Returns a report of several runs, with figures that the caller made of them. */
  public static Content report(List<NamedResult> runs, List<Figure> figures) {
    if (runs.size() == 1) {
      return document(runs.get(0).name(), html -> html.single(runs.get(0).result(), figures));
    }
    List<SweepPoint> points =
        runs.stream()
            .map(run -> new SweepPoint(run.name(), Double.NaN, run.result(), null))
            .toList();
    String title = "Comparison of " + runs.size() + " runs";
    return document(title, html -> html.several(new SweepResult("Run", points), figures, ""));
  }

  public static Content report(SweepResult sweep) {
    return out -> report(sweep, Charts.all(sweep)).writeTo(out);
  }

  /** Returns a sweep's report, with figures that the caller made of it. */
  public static Content report(SweepResult sweep, List<Figure> figures) {
    if (sweep.isSeries()) {
      return document(
          "Series of " + sweep.points().size() + " data sets", html -> html.series(sweep, figures));
    }
    return document(
        "Sweep over " + sweep.name(),
        html -> {
          Summary.rate(sweep).ifPresent(rate -> html.element("p", rate));
          html.several(sweep, figures, sweep.name() + " = ");
        });
  }

  private static Content document(String title, Consumer<Html> body) {
    return Content.utf8(
        out -> {
          Html html = new Html();
          html.page.append(
              "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
          html.page.append("<meta name=\"viewport\" content=\"width=device-width\">\n");
          html.element("title", title);
          html.page.append("<style>\n" + STYLE + "</style>\n</head>\n<body>\n");
          html.element("h1", title);
          body.accept(html);
          html.element("footer", Product.NAME + " " + Product.VERSION);
          out.append(html.page).append("</body>\n</html>\n");
        });
  }

  private void single(Result result, List<Figure> figures) {
    outcome(result);
    figures(figures);
    details(result, "h2");
  }

  private void overview(SweepResult runs) {
    List<List<String>> rows = Summary.table(runs);
    page.append("<div class=\"wide\"><table>\n");
    for (int i = 0; i < rows.size(); i++) {
      boolean standsOut = i > 0 && !SeriesTable.isSound(runs.points().get(i - 1));
      page.append(standsOut ? "<tr class=\"unsound\">" : "<tr>");
      for (String cell : rows.get(i)) {
        element(i == 0 ? "th" : "td", cell);
      }
      page.append("</tr>\n");
    }
    page.append("</table></div>\n");
  }

  /** What the runs share is told once. Of a long series, the doubtful runs are drawn first. */
  private void series(SweepResult series, List<Figure> figures) {
    overview(series);
    page.append("<ul>\n");
    attachment(
        new Attachment(
            "series.csv", "this table with all digits", SeriesTable.of(series).csv().bytes()));
    page.append("</ul>\n");
    figures(figures);
    series
        .results()
        .findFirst()
        .ifPresent(
            first -> {
              element("h2", "Equation, as solved for the first data set");
              element("pre", first.source().text());
            });
    List<SweepPoint> points = series.points();
    Set<Integer> drawn =
        IntStream.range(0, points.size())
            .boxed()
            .filter(i -> points.get(i).result() != null)
            .sorted(Comparator.comparing(i -> SeriesTable.isSound(points.get(i))))
            .limit(MOST_DRAWN)
            .collect(Collectors.toSet());
    for (int i = 0; i < points.size(); i++) {
      element("h2", points.get(i).label());
      Result result = points.get(i).result();
      if (result == null) {
        verdict("missed", "<b>Not solved.</b> ", Summary.message(points.get(i)));
        continue;
      }
      outcome(result);
      if (drawn.contains(i)) {
        figures(Charts.result(List.of(Trace.of(points.get(i).label(), result)), ChartStyle.PRINT));
      }
    }
  }

  private void several(SweepResult runs, List<Figure> figures, String prefix) {
    overview(runs);
    figures(figures);
    for (SweepPoint point : runs.points()) {
      element("h2", prefix + point.label());
      Result result = point.result();
      if (result == null) {
        missed(Summary.message(point));
      } else {
        outcome(result);
        details(result, "h3");
      }
    }
  }

  private void outcome(Result result) {
    if (result.status() != Status.CONVERGED) {
      missed(result.message());
    } else if (DoubtCodes.isDoubtful(result)) {
      verdict("doubtful", "<b>Doubtful.</b> ", result.message());
    } else {
      verdict("met", "", result.message());
    }
    LineIndex lines = LineIndex.of(result.source().text());
    for (Diagnostic warning : result.warnings()) {
      StringBuilder text = new StringBuilder("Line " + lines.line(warning.span().start()));
      text.append(", " + Summary.severity(warning) + ": " + warning.message());
      warning.fixes().forEach(fix -> text.append(" Quick fix: " + fix.label() + "."));
      element("p", text.toString());
    }
    table(Found.rows(result));
  }

  private void missed(String message) {
    verdict("missed", "<b>Stopping rule not met.</b> ", message);
  }

  private void verdict(String style, String lead, String message) {
    page.append("<p class=\"" + style + "\">" + lead + Markup.escape(message) + "</p>\n");
  }

  private void figures(List<Figure> figures) {
    page.append("<div class=\"row\">\n");
    for (Figure figure : figures) {
      byte[] svg = Pictures.svg(figure, FIGURE_WIDTH, FIGURE_HEIGHT).bytes();
      page.append("<img alt=\"" + Markup.escape(figure.title()) + "\" src=\"");
      page.append(Markup.dataUri("image/svg+xml", svg)).append("\">\n");
    }
    page.append("</div>\n");
  }

  private void details(Result result, String heading) {
    element(heading, "Equation");
    element("pre", result.source().text());
    element(heading, "Details");
    page.append("<div class=\"row\">\n");
    table(Summary.figures(result));
    table(Summary.settings(result));
    page.append("</div>\n");
    table(Summary.explanations(result));
    element(heading, "Files");
    element("p", "To repeat the run, save the operator file with its data files and solve it.");
    page.append("<ul>\n");
    Attachment.of(result).forEach(this::attachment);
    page.append("</ul>\n");
  }

  private void attachment(Attachment attachment) {
    String name = Markup.escape(attachment.name());
    byte[] bytes = attachment.bytes();
    page.append("<li>");
    if (bytes == null) {
      page.append(name);
    } else {
      page.append("<a download=\"" + name + "\" href=\"");
      page.append(Markup.dataUri("application/octet-stream", bytes)).append("\">" + name + "</a>");
    }
    page.append(": " + Markup.escape(attachment.note()) + "</li>\n");
  }

  private void table(Map<String, String> rows) {
    page.append("<table>\n");
    rows.forEach(
        (label, value) -> {
          page.append("<tr>");
          element("th", label);
          element("td", value);
          page.append("</tr>\n");
        });
    page.append("</table>\n");
  }

  private void element(String tag, String text) {
    page.append("<" + tag + ">" + Markup.escape(text) + "</" + tag + ">\n");
  }
}
