package org.dsm.monotone.ui.wizard;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.Remedy;
import org.dsm.monotone.data.TextFiles;
import org.dsm.monotone.data.input.Words;
import org.dsm.monotone.data.time.Unit;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.view.ChartPreview;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.widgets.WidgetFactory;
import org.eclipse.jface.window.Window;
import org.eclipse.jface.wizard.IWizardPage;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.dialogs.ListSelectionDialog;
import org.jspecify.annotations.Nullable;

/** Chooses a data file and its columns. The file is read in the background. */
final class DataPage extends WizardPage {
  private static final int TYPING_PAUSE_MILLIS = 200;
  private static final int PREVIEW_LINES = 15;
  private static final int WIDTH_CHARACTERS = 100;

  private final List<IPath> initialPaths;
  private final Consumer<Draft> onNext;
  private final List<Remedy> settled = new ArrayList<>();
  private List<Remedy> offered = List.of();
  private Text path;
  private Link account;
  private DataPreview preview;
  private Combo coordinate;
  private Combo values;
  private Button several;
  private Batch batch = Batch.NONE;
  private Combo unit;
  private SashForm previews;
  private ChartPreview plot;
  private @Nullable Job reading;
  private @Nullable Draft draft;

  DataPage(List<IPath> initialPaths, Consumer<Draft> onNext) {
    super("data");
    this.initialPaths = initialPaths;
    this.onNext = onNext;
    setTitle("Measured data");
    setDescription(
        "Choose a table, a workbook or a picture, or several, and check that it was understood.");
  }

  /** Passes the data on as the user leaves, since the next page takes time to make. */
  @Override
  public IWizardPage getNextPage() {
    if (draft != null && isPageComplete()) {
      onNext.accept(draft);
    }
    return super.getNextPage();
  }

  @Override
  public boolean canFlipToNextPage() {
    return isPageComplete();
  }

  @Override
  public void createControl(Composite parent) {
    initializeDialogUnits(parent);
    int width = convertWidthInCharsToPixels(WIDTH_CHARACTERS);
    Composite area =
        WidgetFactory.composite(SWT.NONE).layout(new GridLayout(4, false)).create(parent);
    WidgetFactory.label(SWT.NONE).text("&Data file:").create(area);
    path = new Text(area, SWT.BORDER);
    GridDataFactory.swtDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(width / 2, SWT.DEFAULT)
        .applyTo(path);
    WidgetFactory.button(SWT.PUSH).text("B&rowse...").onSelect(event -> browse()).create(area);
    WidgetFactory.button(SWT.PUSH)
        .text("F&older...")
        .onSelect(event -> browseFolder())
        .create(area);
    GridDataFactory row = GridDataFactory.fillDefaults().span(4, 1);
    previews = new SashForm(area, SWT.HORIZONTAL);
    row.copy()
        .grab(true, true)
        .hint(width, convertHeightInCharsToPixels(PREVIEW_LINES))
        .applyTo(previews);
    preview = new DataPreview(previews);
    plot = new ChartPreview(previews);
    previews.setWeights(4, 5);
    account = new Link(area, SWT.WRAP);
    row.hint(width, convertHeightInCharsToPixels(3)).applyTo(account);
    account.addListener(SWT.Selection, event -> settle(offered.get(Integer.parseInt(event.text))));
    coordinate = columnChoice(area, "&Coordinate:");
    GridDataFactory.fillDefaults().span(3, 1).applyTo(coordinate);
    values = columnChoice(area, "&Values:");
    several =
        WidgetFactory.button(SWT.PUSH)
            .text("&Several Columns...")
            .onSelect(event -> chooseSeveral())
            .layoutData(GridDataFactory.fillDefaults().span(2, 1).create())
            .create(area);
    WidgetFactory.label(SWT.NONE).text("Count dates &in:").create(area);
    unit = new Combo(area, SWT.READ_ONLY);
    GridDataFactory.swtDefaults().span(3, 1).applyTo(unit);
    unit.setItems(Stream.of(Unit.values()).map(Unit::spelling).toArray(String[]::new));
    unit.addListener(SWT.Selection, event -> settle(Remedy.of(Draft.UNIT_OPTION, unit.getText())));
    setControl(area);
    area.addDisposeListener(event -> stopReading());
    IPath workspace = IPath.fromPath(workspaceFolder());
    path.setText(
        initialPaths.stream()
            .map(
                one ->
                    (workspace.isPrefixOf(one) ? one.makeRelativeTo(workspace) : one).toOSString())
            .collect(Collectors.joining(Batch.JOINT)));
    path.addModifyListener(
        event -> {
          settled.clear();
          read(TYPING_PAUSE_MILLIS, null);
        });
    read(0, null);
  }

  private Combo columnChoice(Composite area, String label) {
    WidgetFactory.label(SWT.NONE).text(label).create(area);
    Combo combo = new Combo(area, SWT.READ_ONLY);
    GridDataFactory.fillDefaults().hint(100, SWT.DEFAULT).applyTo(combo);
    combo.addListener(SWT.Selection, event -> chooseColumns());
    return combo;
  }

  private void browse() {
    FileDialog dialog = new FileDialog(getShell(), SWT.OPEN | SWT.MULTI);
    dialog.setFilterPath(workspaceFolder().toString());
    dialog.setFilterNames(new String[] {"Tables, workbooks and pictures", "All files"});
    String patterns =
        NewFromDataWizard.ENDINGS.stream()
            .flatMap(ending -> Stream.of("*." + ending, "*." + ending.toUpperCase(Locale.ROOT)))
            .collect(Collectors.joining(";"));
    dialog.setFilterExtensions(new String[] {patterns, "*"});
    if (dialog.open() != null) {
      path.setText(
          Stream.of(dialog.getFileNames())
              .map(name -> Path.of(dialog.getFilterPath()).resolve(name).toString())
              .collect(Collectors.joining(Batch.JOINT)));
    }
  }

  private void browseFolder() {
    DirectoryDialog dialog = new DirectoryDialog(getShell());
    dialog.setFilterPath(workspaceFolder().toString());
    Optional.ofNullable(dialog.open()).ifPresent(path::setText);
  }

  private void chooseSeveral() {
    Draft shown = Objects.requireNonNull(draft);
    List<Integer> columns =
        IntStream.range(0, DataPreview.titles(shown).size())
            .filter(column -> column != shown.coordinate() && shown.table().isNumeric(column))
            .boxed()
            .toList();
    ListSelectionDialog dialog =
        ListSelectionDialog.of(columns)
            .contentProvider(ArrayContentProvider.getInstance())
            .labelProvider(
                LabelProvider.createTextProvider(
                    column -> DataPreview.title(shown, (Integer) column)))
            .preselect((batch.columns().isEmpty() ? columns : batch.columns()).toArray())
            .title("Several Columns")
            .message("Solve the same model for each of these:")
            .create(getShell());
    if (dialog.open() == Window.OK && dialog.getResult().length > 0) {
      List<Integer> chosen = Stream.of(dialog.getResult()).map(Integer.class::cast).toList();
      show(
          shown.withColumns(shown.coordinate(), chosen.get(0)).with(Batch.ofColumns(chosen)),
          account.getText());
    }
  }

  private static Path workspaceFolder() {
    return ResourcesPlugin.getWorkspace().getRoot().getLocation().toPath();
  }

  private void settle(Remedy remedy) {
    settled.removeIf(old -> old.option().equals(remedy.option()));
    settled.add(remedy);
    read(0, remedy.option().equals(Draft.UNIT_OPTION) ? draft : null);
  }

  private void stopReading() {
    if (reading != null) {
      reading.cancel();
    }
    reading = null;
  }

  /** Reads the file anew, and chooses the columns of an earlier reading if one is given. */
  private void read(int delayMillis, @Nullable Draft kept) {
    stopReading();
    String typed = path.getText().strip();
    show(null, typed.isEmpty() ? "" : "Reading…");
    if (typed.isEmpty()) {
      return;
    }
    List<Remedy> options = List.copyOf(settled);
    Path workspace = workspaceFolder();
    reading =
        Job.createSystem(
            "Reading " + typed,
            (ICoreRunnable)
                monitor -> {
                  Job self = Job.getJobManager().currentJob();
                  Runnable outcome = read(workspace, typed, options, kept, monitor);
                  Plugin.onUiThread(
                      () -> {
                        if (self.equals(reading)) {
                          outcome.run();
                        }
                      });
                });
    reading.schedule(delayMillis);
  }

  /** Reads the file and returns what the page is to do about it. */
  private Runnable read(
      Path directory,
      String typed,
      List<Remedy> options,
      @Nullable Draft kept,
      IProgressMonitor monitor) {
    try {
      Batch files = Batch.ofFiles(directory, typed, monitor::isCanceled);
      Path file = files.files().get(0);
      Draft guess = Draft.read(file, options, monitor::isCanceled);
      String description =
          (files.isOfFiles()
                  ? Words.count(files.files().size(), "file")
                      + ", each solved with the same model. The first is "
                      + file.getFileName()
                      + ": "
                  : "")
              + guess.table().description();
      Draft read =
          kept == null
              ? guess.with(files)
              : guess.withColumns(kept.coordinate(), kept.values()).with(kept.batch());
      return () ->
          show(read, LegacyActionTools.escapeMnemonics(description).replace('<', '‹') + ".");
    } catch (IOException e) {
      return () -> refuse(TextFiles.reason(e), List.of());
    } catch (DataException e) {
      return () -> refuse(e.getMessage(), e.remedies());
    } catch (CancellationException e) {
      throw new OperationCanceledException();
    }
  }

  private void refuse(String message, List<Remedy> remedies) {
    offered = remedies;
    StringJoiner links = new StringJoiner("   or   ", "Read it with   ", "").setEmptyValue("");
    for (int i = 0; i < remedies.size(); i++) {
      links.add(
          "<a href=\""
              + i
              + "\">"
              + LegacyActionTools.escapeMnemonics(remedies.get(i).toString()).replace('<', '‹')
              + "</a>");
    }
    show(null, links.toString());
    setErrorMessage(message);
  }

  private void show(@Nullable Draft read, String note) {
    draft = read;
    batch = read == null ? Batch.NONE : read.batch();
    preview.show(read);
    account.setText(note);
    boolean hasColumns = read != null && !read.isImage();
    previews.setMaximizedControl(read != null && read.isImage() ? plot.control() : null);
    coordinate.setEnabled(hasColumns);
    values.setEnabled(hasColumns);
    several.setEnabled(hasColumns && !batch.isOfFiles());
    String[] titles =
        read == null ? new String[0] : DataPreview.titles(read).toArray(String[]::new);
    coordinate.setItems(titles);
    values.setItems(titles);
    if (read != null && hasColumns) {
      coordinate.add("None: the rows are evenly spaced", 0);
      coordinate.select(read.coordinate() < titles.length ? read.coordinate() + 1 : 0);
      values.select(Math.min(read.values(), titles.length - 1));
      if (!batch.columns().isEmpty()) {
        values.add(
            "Each of "
                + Words.list(batch.columns().stream().map(column -> titles[column]).toList()));
        values.select(titles.length);
      }
    }
    chooseColumns();
  }

  private void chooseColumns() {
    if (draft != null && !draft.isImage()) {
      boolean isEach =
          !batch.columns().isEmpty() && values.getSelectionIndex() == values.getItemCount() - 1;
      draft =
          draft
              .withColumns(
                  coordinate.getSelectionIndex() - 1,
                  isEach ? batch.columns().get(0) : values.getSelectionIndex())
              .with(isEach || batch.isOfFiles() ? batch : Batch.NONE);
    }
    Draft chosen = draft;
    String problem = chosen == null ? null : chosen.problem();
    Optional<Unit> counted = Optional.ofNullable(chosen).flatMap(Draft::timeUnit);
    unit.setEnabled(counted.isPresent());
    counted.ifPresentOrElse(own -> unit.setText(own.spelling()), unit::deselectAll);
    if (chosen != null && problem == null) {
      plot.show((style, cancelled) -> List.of(DataPreview.figure(chosen, style)));
    } else {
      plot.clear("");
    }
    setErrorMessage(problem);
    setPageComplete(chosen != null && problem == null);
  }
}
