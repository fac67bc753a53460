package org.dsm.monotone.ui.view;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dsm.monotone.report.chart.ChartStyle;
import org.dsm.monotone.report.chart.Profile;
import org.dsm.monotone.ui.Java2d;
import org.dsm.monotone.ui.LatestJob;
import org.dsm.monotone.ui.Settings;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.SweepRuns;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.ui.IWorkbenchPage;
import org.jspecify.annotations.Nullable;

/** The banner and the tabs that show the selected runs. */
final class Pages extends Composite {
  /** Old charts stay this long while a new run sets up, so that a quick solve does not flicker. */
  private static final long PATIENCE_NANOS = 400_000_000L;

  private final Banner banner;
  private final CTabFolder tabs;

  private final ChartGrid charts;
  private final ReplayBar replay;
  private final SummaryPane summary;
  private final StyledText equation;
  private final SeriesPane table;
  private final Supplier<ChartStyle> style;
  private final SliderBar sliders;
  private final RangeTool ranges;
  private final LatestJob drawingJob = new LatestJob("Drawing charts", this);
  private final Listener onTab = event -> turnTo((Page) event.item.getData());
  private List<Page> available = List.of();
  private Page preferred = Page.OVERVIEW;
  private Scene scene = new Scene(Selection.NONE, Page.OVERVIEW, Scene.LATEST);
  private Scene.Drawing drawing = Scene.Drawing.empty(scene);
  private long selectedAt;
  private boolean playsNext;
  private @Nullable Profile profile;

  Pages(
      Composite parent,
      Supplier<ChartStyle> style,
      Consumer<ChartCanvas> onNewChart,
      Consumer<Run> onOpen,
      IWorkbenchPage workbench) {
    super(parent, SWT.NONE);
    this.style = style;
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(this);
    banner = new Banner(this, () -> turnTo(Page.SUMMARY), workbench);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(banner);
    tabs = new CTabFolder(this, SWT.TOP | SWT.FLAT);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(tabs);
    tabs.addListener(SWT.Selection, onTab);
    charts = new ChartGrid(tabs, onNewChart);
    replay = new ReplayBar(tabs, this::replayMoved);
    tabs.setTabHeight(
        Math.max(tabs.getTabHeight(), replay.computeSize(SWT.DEFAULT, SWT.DEFAULT).y));
    tabs.setTopRight(replay, SWT.FILL);
    summary = new SummaryPane(tabs, SWT.NONE, workbench);
    table = new SeriesPane(tabs, onOpen);
    equation = new StyledText(tabs, SWT.READ_ONLY | SWT.V_SCROLL | SWT.H_SCROLL);
    equation.setFont(JFaceResources.getTextFont());
    equation.setMargins(8, 6, 8, 6);
    equation.setAlwaysShowScrollBars(false);
    ranges = new RangeTool(charts, workbench);
    sliders = new SliderBar(this, workbench, this::refresh);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(sliders);
  }

  SeriesPane table() {
    return table;
  }

  RangeTool ranges() {
    return ranges;
  }

  Scene scene() {
    return scene;
  }

  /** Returns what is on screen, which follows the scene by a moment. */
  Scene.Drawing drawing() {
    return drawing;
  }

  List<ChartCanvas> canvases() {
    return scene.page().hasCharts() ? charts.canvases() : List.of();
  }

  void select(Selection selection) {
    if (!selection.equals(scene.selection())) {
      selectedAt = System.nanoTime();
      playsNext = false;
      replay.stop();
      if (!selection.run().map(Run::file).equals(scene.selection().run().map(Run::file))) {
        profile = null;
      }
      if (selection.series().isPresent()) {
        preferred = Page.TABLE;
      } else if (selection.sweep().isPresent()) {
        preferred = selection.sweep().get().isBestOverlaid() ? Page.SOLUTION : Page.SWEEP;
      }
      scene = new Scene(selection, scene.page(), Scene.LATEST);
    }
    refresh();
  }

  void turnTo(Page page) {
    preferred = page;
    refresh();
  }

  /**
   * Replays the selected run once it has ended, since a quick one is over before it can be seen.
   */
  void playWhenDone() {
    playsNext = true;
  }

  private void cut(@Nullable Profile next) {
    profile = next;
    refresh();
  }

  private void replayMoved() {
    scene = new Scene(scene.selection(), scene.page(), replay.frame());
    refresh();
  }

  /** Catches up with the selected runs. */
  void refresh() {
    Selection selection = scene.selection();
    offer(Stream.of(Page.values()).filter(page -> page.appliesTo(selection)).toList());
    Page page = available.contains(preferred) ? preferred : available.get(0);
    sliders.select(selection);
    scene = new Scene(selection, page, scene.frame(), sliders.preview(), profile);
    Widgets.setShown(
        sliders,
        Settings.store().getBoolean(Settings.SLIDERS)
            && page.hasCharts()
            && selection.run().isPresent());
    tabs.setSelection(available.indexOf(page));
    banner.show(selection, drawing.scene().equals(scene) ? drawing.notice() : "", sliders.notice());
    if (!page.replays()) {
      replay.hide();
    }
    if (!page.hasCharts()) {
      // Or they would show for a moment as the next selection's.
      drawing = Scene.Drawing.empty(scene);
      charts.show(List.of(), false, "");
      ranges.show(drawing);
    }
    if (page == Page.SUMMARY) {
      summary.show(selection);
    } else if (page == Page.TABLE) {
      selection.series().ifPresent(table::show);
    } else if (page == Page.TEXT) {
      showEquation(selection);
    } else {
      draw(scene, style.get());
    }
  }

  private void draw(Scene wanted, ChartStyle look) {
    drawingJob.request(
        cancelled -> {
          Java2d.get().start();
          Scene.Drawing drawn = wanted.draw(look);
          ChartCanvas.warmUp(drawn.figures());
          return () -> display(drawn);
        });
  }

  private void offer(List<Page> pages) {
    if (pages.equals(available)) {
      return;
    }
    available = pages;
    // Disposing the selected tab selects its neighbour, as if the user had.
    tabs.removeListener(SWT.Selection, onTab);
    Stream.of(tabs.getItems()).forEach(CTabItem::dispose);
    tabs.addListener(SWT.Selection, onTab);
    Stream.of(charts, summary.control(), table.control(), equation)
        .forEach(page -> page.setVisible(false));
    for (Page page : pages) {
      CTabItem item = new CTabItem(tabs, SWT.NONE);
      item.setText(" " + page.label + " ");
      item.setData(page);
      item.setControl(
          switch (page) {
            case TABLE -> table.control();
            case TEXT -> equation;
            case SUMMARY -> summary.control();
            default -> charts;
          });
    }
  }

  private void showEquation(Selection selection) {
    List<Run> runs = selection.runs();
    String text =
        selection
            .series()
            .flatMap(SweepRuns::text)
            .orElseGet(
                () ->
                    runs.stream()
                        .map(
                            run ->
                                (runs.size() > 1 ? "# " + run.name() + "\n" : "")
                                    + run.source().text())
                        .collect(Collectors.joining("\n\n")));
    if (!text.equals(equation.getText())) {
      equation.setText(text);
    }
  }

  private void display(Scene.Drawing next) {
    if (isDisposed() || !showsTheSame(next.scene(), scene)) {
      return;
    }
    boolean settingUp = next.figures().isEmpty() && !scene.selection().active().isEmpty();
    boolean samePage = next.scene().page() == drawing.scene().page();
    if (settingUp && samePage && System.nanoTime() - selectedAt < PATIENCE_NANOS) {
      return;
    }
    Optional<Run> run = scene.selection().run();
    boolean keepZoom =
        showsTheSame(next.scene(), drawing.scene())
            || (samePage
                && run.isPresent()
                && run.map(Run::file).equals(drawing.scene().selection().run().map(Run::file)));
    drawing = next;
    charts.show(next.figures(), keepZoom, settingUp ? "Setting up…" : "There is nothing to draw.");
    ranges.show(next);
    charts.canvases().forEach(chart -> chart.offerCut(this::cut));
    if (run.isPresent() && !next.results().isEmpty()) {
      sliders.show(run.get(), next.results().get(0));
    }
    if (next.scene().equals(scene)) {
      replay.show(next);
      if (playsNext && !next.frames().isEmpty()) {
        playsNext = false;
        replay.play();
      }
    }
    banner.show(scene.selection(), next.notice(), sliders.notice());
  }

  private static boolean showsTheSame(Scene one, Scene other) {
    return one.page() == other.page() && one.selection().equals(other.selection());
  }
}
