package org.dsm.monotone.ui.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.LineIndex;
import org.dsm.monotone.problem.DoubtCodes;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.Support;
import org.dsm.monotone.report.Summary;
import org.dsm.monotone.ui.run.Outcome;
import org.dsm.monotone.ui.run.Places;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.RunEdits;
import org.dsm.monotone.ui.run.RunStatus;
import org.dsm.monotone.ui.run.SweepRuns;
import org.eclipse.jface.resource.JFaceColors;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IWorkbenchPage;

/** The selection in words and figures, as text that can be copied. Places in the file are links. */
final class SummaryPane {
  private static final int MOST_RUNS = 20;
  static final int MOST_DIAGNOSTICS = 30;
  private static final int LABEL_CHARACTERS = 17;

  private final StyledText text;
  private final int labelWidth;
  private final StringBuilder content = new StringBuilder();
  private final List<StyleRange> styles = new ArrayList<>();
  private final IWorkbenchPage workbench;

  SummaryPane(Composite parent, int border, IWorkbenchPage workbench) {
    this.workbench = workbench;
    text = new StyledText(parent, border | SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
    text.setMargins(8, 6, 8, 6);
    text.setLineSpacing(2);
    text.setAlwaysShowScrollBars(false);
    GC gc = new GC(text);
    labelWidth = (int) (LABEL_CHARACTERS * gc.getFontMetrics().getAverageCharacterWidth());
    gc.dispose();
    text.setTabStops(new int[] {labelWidth, labelWidth + 12});
    text.setWrapIndent(labelWidth);
    text.addListener(
        SWT.MouseUp, event -> follow(text.getOffsetAtPoint(new Point(event.x, event.y))));
    text.addListener(
        SWT.KeyDown,
        event -> {
          if (event.character == SWT.CR) {
            follow(text.getCaretOffset());
          }
        });
  }

  StyledText control() {
    return text;
  }

  void show(Selection selection) {
    content.setLength(0);
    styles.clear();
    selection
        .sweep()
        .filter(sweep -> !sweep.isSeries())
        .ifPresent(sweep -> row("Outcome", describe(sweep)));
    if (selection.runs().size() == 2) {
      compare(selection.runs().get(0), selection.runs().get(1));
    }
    selection.runs().stream()
        .limit(MOST_RUNS)
        .forEach(run -> append(run, selection.run().isEmpty()));
    if (!text.getText().contentEquals(content)) {
      text.setText(content.toString());
    }
    text.setStyleRanges(styles.toArray(StyleRange[]::new));
  }

  private void compare(Run first, Run second) {
    Result one = first.outcome().digest();
    Result other = second.outcome().digest();
    if (one != null && other != null) {
      Support.between("“" + first.name() + "”", one, "“" + second.name() + "”", other)
          .ifPresent(verdict -> row("Comparison", verdict));
    }
  }

  static String describe(SweepRuns sweep) {
    if (sweep.isSeries()) {
      // While common constants are fitted, the first run waits and tells how that goes.
      return sweep.runs().stream()
          .limit(1)
          .filter(run -> run.outcome().status() == RunStatus.WAITING)
          .map(run -> run.progress().activity())
          .findFirst()
          .orElse("Double-click a row of the table to see its run.");
    }
    String rate =
        sweep
            .result(run -> run.outcome().digest())
            .rate()
            .map(
                law ->
                    String.format(
                        Locale.ROOT, " The error goes as δ to the power %.2f.", law.exponent()))
            .orElse("");
    return "A sweep of " + sweep.variable() + "." + rate;
  }

  static String place(Run run, Diagnostic diagnostic) {
    return place(LineIndex.of(run.source().text()), diagnostic);
  }

  private static String place(LineIndex lines, Diagnostic diagnostic) {
    int offset = diagnostic.span().start();
    return "line " + lines.line(offset) + ", column " + lines.column(offset);
  }

  private void append(Run run, boolean amongOthers) {
    if (!content.isEmpty()) {
      content.append('\n');
    }
    Outcome outcome = run.outcome();
    // The banner and the list tell both of a single run, and the pane may have only five lines.
    if (amongOthers) {
      row("Run", run.name());
      if (outcome.digest() != null) {
        row("Outcome", outcome.label());
      }
    }
    List<Diagnostic> doubts = DoubtCodes.among(outcome.diagnostics());
    diagnostics(run, doubts, amongOthers);
    outcome.found().forEach(this::row);
    diagnostics(
        run,
        outcome.diagnostics().stream().filter(other -> !doubts.contains(other)).toList(),
        amongOthers);
    Result digest = outcome.digest();
    if (digest != null) {
      if (!run.choices().isEmpty()) {
        row("Chosen", String.join("\n", run.choices()));
        content.append('\t');
        link("Pin These Choices", () -> RunEdits.pin(workbench, run));
        content.append('\n');
      }
      heading("Details");
      outcome.figures().forEach(this::row);
      row("Settings", String.join("\n", run.settings()));
      Summary.explanations(digest).forEach(this::row);
    } else if (outcome.diagnostics().isEmpty()) {
      row("Outcome", outcome.status().isActive() ? outcome.brief() : outcome.message());
    }
    row("File", run.file().toString());
  }

  private void diagnostics(Run run, List<Diagnostic> all, boolean amongOthers) {
    if (all.isEmpty()) {
      return;
    }
    LineIndex lines = LineIndex.of(run.source().text());
    int shown = Math.min(all.size(), amongOthers ? MOST_DIAGNOSTICS / 5 : MOST_DIAGNOSTICS);
    // Of a great many, the gravest are shown.
    Set<Diagnostic> gravest =
        all.stream()
            .sorted(
                Comparator.comparing(Diagnostic::severity)
                    .thenComparing(one -> one.code() == Code.UNUSED))
            .limit(shown)
            .collect(Collectors.toSet());
    all.stream()
        .filter(gravest::contains)
        .forEach(diagnostic -> diagnostic(run, lines, diagnostic));
    if (shown < all.size()) {
      row("", "And " + (all.size() - shown) + " more.");
    }
  }

  private void diagnostic(Run run, LineIndex lines, Diagnostic diagnostic) {
    label(
        switch (diagnostic.severity()) {
          case ERROR -> "Error";
          case WARNING -> "Warning";
          case INFO -> "Note";
        });
    content.append(diagnostic.message()).append(' ');
    link(place(lines, diagnostic), () -> Places.show(workbench, run, diagnostic));
    content.append('\n');
    for (Fix fix : diagnostic.fixes()) {
      label("Quick fix");
      link(fix.label(), () -> RunEdits.fix(workbench, run, fix));
      content.append('\n');
    }
  }

  private void row(String label, String value) {
    label(label);
    content.append(value.replace("\n", "\n\t")).append('\n');
  }

  private void heading(String words) {
    content.append(content.isEmpty() ? "" : "\n");
    StyleRange style = new StyleRange(content.length(), words.length(), null, null, SWT.BOLD);
    style.underline = true;
    styles.add(style);
    content.append(words).append('\n');
  }

  private void label(String label) {
    styles.add(new StyleRange(content.length(), label.length(), null, null, SWT.BOLD));
    content.append(label).append('\t');
  }

  private void link(String words, Runnable target) {
    StyleRange style = new StyleRange(content.length(), words.length(), null, null);
    style.foreground = JFaceColors.getHyperlinkText(text.getDisplay());
    style.underline = true;
    style.underlineStyle = SWT.UNDERLINE_LINK;
    style.data = target;
    styles.add(style);
    content.append(words);
  }

  private void follow(int offset) {
    boolean inside = offset >= 0 && offset < text.getCharCount() && text.getSelectionCount() == 0;
    StyleRange style = inside ? text.getStyleRangeAtOffset(offset) : null;
    if (style != null && style.data instanceof Runnable target) {
      target.run();
    }
  }
}
