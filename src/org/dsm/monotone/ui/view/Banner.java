package org.dsm.monotone.ui.view;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Severity;
import org.dsm.monotone.problem.Comparison;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.Support;
import org.dsm.monotone.report.Found;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.ui.Icons;
import org.dsm.monotone.ui.run.Outcome;
import org.dsm.monotone.ui.run.Places;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.RunEdits;
import org.dsm.monotone.ui.run.RunNames;
import org.dsm.monotone.ui.run.RunStatus;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.jface.resource.ResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.ui.IWorkbenchPage;
import org.jspecify.annotations.Nullable;

/** The line above the charts: how the selection stands, and why. */
final class Banner extends Composite {
  private static final int MOST_TOLD = 4;
  private static final int ICON_SIZE = 16;
  private static final int TINT_PERCENT = 30;

  private final ResourceManager images =
      new LocalResourceManager(JFaceResources.getResources(), this);
  private final Label icon = new Label(this, SWT.NONE);
  private final Label headline = new Label(this, SWT.NONE);
  private final Label message = new Label(this, SWT.WRAP);
  private final Link link = new Link(this, SWT.NONE);
  private final LiveProgress progress = new LiveProgress(this, this::follow);
  private final Link remedy = new Link(this, SWT.WRAP);
  private @Nullable Run linked;
  private Selection selection = Selection.NONE;
  private String notice = "";
  private String trying = "";

  Banner(Composite parent, Runnable showSummary, IWorkbenchPage workbench) {
    super(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(5).margins(8, 5).spacing(5, 0).applyTo(this);
    GridDataFactory top = GridDataFactory.swtDefaults().align(SWT.BEGINNING, SWT.BEGINNING);
    top.copy().hint(ICON_SIZE, ICON_SIZE).applyTo(icon);
    top.applyTo(headline);
    top.copy().indent(10, 0).applyTo(link);
    GridDataFactory.fillDefaults()
        .span(5, 1)
        .indent(ICON_SIZE + 5, 3)
        .hint(100, SWT.DEFAULT)
        .applyTo(remedy);
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(message);
    top.applyTo(progress);
    headline.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DIALOG_FONT));
    link.addListener(
        SWT.Selection,
        event -> {
          if (linked != null && linked.outcome().status() == RunStatus.INVALID) {
            Places.show(workbench, linked, linked.outcome().diagnostics().get(0));
          } else {
            showSummary.run();
          }
        });
    remedy.addListener(
        SWT.Selection,
        event -> {
          Run run = linked;
          if (run != null) {
            run.outcome().remedy().ifPresent(fix -> RunEdits.fix(workbench, run, fix));
          }
        });
  }

  /** The words of a slider that is being moved take the place of all else. */
  void show(Selection selection, String notice, String trying) {
    this.trying = trying;
    this.selection = selection;
    this.notice = notice;
    follow();
  }

  private void follow() {
    List<Run> runs = selection.runs();
    Standing standing = Standing.of(runs);
    icon.setImage(runs.isEmpty() ? null : images.get(Icons.descriptor(standing.icon())));
    linked = selection.run().orElse(null);
    String words =
        !trying.isEmpty()
            ? "Preview"
            : linked != null ? linked.outcome().label() : standing.words();
    String sentence = !trying.isEmpty() ? trying : (explain(selection) + " " + notice).strip();
    // A sentence that begins with the headline goes on from it.
    boolean goesOn = sentence.startsWith(words + " ");
    Widgets.setText(headline, runs.isEmpty() ? "" : goesOn ? words : words + ":");
    Widgets.setText(message, goesOn ? sentence.substring(words.length() + 1) : sentence);
    setLink(link, linked == null ? "" : linkText(linked));
    Optional<Fix> fix = selection.run().flatMap(run -> run.outcome().remedy());
    setLink(
        remedy,
        fix.map(
                one ->
                    "<a>"
                        + LegacyActionTools.escapeMnemonics(one.label()).replace('<', '‹')
                        + ", and solve again</a>")
            .orElse(""));
    remedy.setToolTipText(fix.map(Fix::label).map(LegacyActionTools::escapeMnemonics).orElse(null));
    progress.show(selection);
    boolean isUnsound = runs.stream().anyMatch(run -> run.outcome().isUnsound());
    Color ground =
        isUnsound ? Widgets.amber(getParent(), TINT_PERCENT) : getParent().getBackground();
    // A theme gives each control its colour, so none would inherit this one.
    if (!ground.equals(getBackground())) {
      Stream.concat(Stream.of(this), Stream.of(getChildren()))
          .forEach(control -> control.setBackground(ground));
    }
  }

  private static void setLink(Link link, String text) {
    if (!text.equals(link.getText())) {
      link.setText(text);
      link.requestLayout();
    }
    Widgets.setShown(link, !text.isEmpty());
  }

  private static String explain(Selection selection) {
    if (selection.entries().isEmpty()) {
      return "Select a run to see it, or several to overlay them.";
    }
    return selection
        .run()
        .map(Banner::explain)
        .or(() -> selection.sweep().map(SummaryPane::describe))
        .orElseGet(() -> compare(selection.runs()));
  }

  private static String compare(List<Run> runs) {
    if (runs.size() > MOST_TOLD) {
      return "The list has the figures of each run.";
    }
    List<String> labels = RunNames.labels(runs);
    Map<String, Result> results = new LinkedHashMap<>();
    StringJoiner each = new StringJoiner(", ", "", ". ");
    for (int i = 0; i < runs.size(); i++) {
      Outcome outcome = runs.get(i).outcome();
      String standing = outcome.status().isActive() ? explain(runs.get(i)) : outcome.achievement();
      each.add(labels.get(i) + " (" + standing.replaceFirst("\\.$", "") + ")");
      if (outcome.digest() != null) {
        results.put(labels.get(i), outcome.digest());
      }
    }
    List<String> names = List.copyOf(results.keySet());
    List<Result> both = List.copyOf(results.values());
    Optional<String> verdict =
        both.size() == 2
            ? Support.between(names.get(0), both.get(0), names.get(1), both.get(1))
            : Optional.empty();
    return verdict.orElseGet(() -> each + Comparison.explain(results));
  }

  private static String explain(Run run) {
    Outcome outcome = run.outcome();
    String activity = run.progress().activity();
    Result digest = outcome.digest();
    if (digest != null
        && digest.status() == Status.CONVERGED
        && !outcome.isDoubtful()
        && !Found.reports(digest).isEmpty()) {
      return Found.reports(digest);
    }
    return outcome.status() == RunStatus.RUNNING && !activity.isEmpty()
        ? activity
        : outcome.message();
  }

  private static String linkText(Run run) {
    Outcome outcome = run.outcome();
    int count = outcome.diagnostics().size();
    if (count == 0) {
      return "";
    }
    if (outcome.status() == RunStatus.INVALID) {
      return "<a>Go to " + SummaryPane.place(run, outcome.diagnostics().get(0)) + "</a>";
    }
    long warnings =
        outcome.diagnostics().stream().filter(d -> d.severity() == Severity.WARNING).count();
    return "<a>" + (warnings > 0 ? counted(warnings, "warning") : counted(count, "note")) + "</a>";
  }

  private static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
