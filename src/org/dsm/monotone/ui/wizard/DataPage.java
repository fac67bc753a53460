package org.dsm.monotone.ui.wizard;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.DataFiles;
import org.dsm.monotone.data.Remedy;
import org.dsm.monotone.data.Request;
import org.dsm.monotone.data.Table;
import org.dsm.monotone.ui.Plugin;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.widgets.WidgetFactory;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** Chooses a data file and its columns. The file is read in the background. */
final class DataPage extends WizardPage {
  private static final int TYPING_PAUSE_MILLIS = 200;
  private static final int PREVIEW_LINES = 10;
  private static final int WIDTH_CHARACTERS = 100;

  private final String initialPath;
  private final Consumer<Path> onRead;
  private final List<Remedy> settled = new ArrayList<>();
  private List<Remedy> offered = List.of();
  private Text path;
  private Link account;
  private DataPreview preview;
  private Combo coordinate;
  private Combo values;
  private @Nullable Job reading;
  private @Nullable Draft draft;

  DataPage(String initialPath, Consumer<Path> onRead) {
    super("data");
    this.initialPath = initialPath;
    this.onRead = onRead;
    setTitle("Measured data");
    setDescription("Choose a table or a workbook, and check that it was understood.");
  }

  /** Returns the data and the columns, once they are fit for use. */
  Optional<Draft> draft() {
    return Optional.ofNullable(draft).filter(chosen -> isPageComplete());
  }

  @Override
  public void createControl(Composite parent) {
    initializeDialogUnits(parent);
    int width = convertWidthInCharsToPixels(WIDTH_CHARACTERS);
    Composite area =
        WidgetFactory.composite(SWT.NONE).layout(new GridLayout(3, false)).create(parent);
    WidgetFactory.label(SWT.NONE).text("&Data file:").create(area);
    path = new Text(area, SWT.BORDER);
    GridDataFactory.swtDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(width / 2, SWT.DEFAULT)
        .applyTo(path);
    WidgetFactory.button(SWT.PUSH).text("B&rowse...").onSelect(event -> browse()).create(area);
    GridDataFactory row = GridDataFactory.fillDefaults().span(3, 1);
    preview =
        new DataPreview(
            area,
            row.copy()
                .grab(true, true)
                .hint(width, convertHeightInCharsToPixels(PREVIEW_LINES))
                .create());
    account = new Link(area, SWT.WRAP);
    row.hint(width, convertHeightInCharsToPixels(3)).applyTo(account);
    account.addListener(SWT.Selection, event -> settle(offered.get(Integer.parseInt(event.text))));
    coordinate = columnChoice(area, "&Coordinate:");
    values = columnChoice(area, "&Values:");
    setControl(area);
    area.addDisposeListener(event -> stopReading());
    path.setText(initialPath);
    path.addModifyListener(
        event -> {
          settled.clear();
          read(TYPING_PAUSE_MILLIS);
        });
    read(0);
  }

  private Combo columnChoice(Composite area, String label) {
    WidgetFactory.label(SWT.NONE).text(label).create(area);
    Combo combo = new Combo(area, SWT.READ_ONLY);
    GridDataFactory.fillDefaults().span(2, 1).applyTo(combo);
    combo.addListener(SWT.Selection, event -> chooseColumns());
    return combo;
  }

  private void browse() {
    FileDialog dialog = new FileDialog(getShell(), SWT.OPEN);
    dialog.setFilterPath(workspaceFolder().toString());
    dialog.setFilterNames(new String[] {"Tables and workbooks", "All files"});
    dialog.setFilterExtensions(
        new String[] {"*.csv;*.tsv;*.txt;*.dat;*.xlsx;*.npy;*.CSV;*.TXT;*.DAT", "*"});
    String chosen = dialog.open();
    if (chosen != null) {
      path.setText(chosen);
    }
  }

  private static Path workspaceFolder() {
    return ResourcesPlugin.getWorkspace().getRoot().getLocation().toPath();
  }

  private void settle(Remedy remedy) {
    settled.removeIf(old -> old.option().equals(remedy.option()));
    settled.add(remedy);
    read(0);
  }

  private void stopReading() {
    if (reading != null) {
      reading.cancel();
    }
    reading = null;
  }

  private void read(int delayMillis) {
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
                  Runnable outcome = read(workspace, typed, options, monitor);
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
      Path directory, String typed, List<Remedy> options, IProgressMonitor monitor) {
    Path file = DataFiles.locate(directory, typed).orElse(null);
    if (file == null || file.getParent() == null || file.toString().contains("\"")) {
      return () -> refuse("An operator file cannot refer to this path.", List.of());
    }
    Request request = Request.of(String.valueOf(file.getFileName()));
    for (Remedy option : options) {
      request = request.with(option.option(), option.value());
    }
    try {
      Table table = new DataFiles(file.getParent(), monitor::isCanceled).table(request).upright(0);
      Draft guess = Draft.guess(file, options, table);
      return () -> {
        show(guess, LegacyActionTools.escapeMnemonics(table.description()).replace('<', '‹') + ".");
        onRead.accept(file);
      };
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
    preview.show(read);
    account.setText(note);
    coordinate.setEnabled(read != null);
    values.setEnabled(read != null);
    String[] titles =
        read == null ? new String[0] : DataPreview.titles(read).toArray(String[]::new);
    coordinate.setItems(titles);
    values.setItems(titles);
    if (read != null) {
      coordinate.add("None: the rows are evenly spaced", 0);
      coordinate.select(read.coordinate() < titles.length ? read.coordinate() + 1 : 0);
      values.select(Math.min(read.values(), titles.length - 1));
    }
    chooseColumns();
  }

  private void chooseColumns() {
    String problem = null;
    if (draft != null) {
      draft = draft.withColumns(coordinate.getSelectionIndex() - 1, values.getSelectionIndex());
      problem = draft.problem();
    }
    setErrorMessage(problem);
    setPageComplete(draft != null && problem == null);
  }
}
