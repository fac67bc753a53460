package org.dsm.monotone.ui.wizard;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dsm.monotone.data.DataFiles;
import org.dsm.monotone.problem.Equations;
import org.dsm.monotone.problem.RunListener;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.report.chart.Charts;
import org.dsm.monotone.report.chart.Trace;
import org.dsm.monotone.ui.view.ChartPreview;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.ListViewer;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.widgets.WidgetFactory;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a model for the data, asks for its constants, and shows the file that will be written.
 */
final class ModelPage extends WizardPage {
  private static final int PREVIEW_LINES = 8;
  private static final int WIDTH_CHARACTERS = 155;
  private static final int MOST_FIELDS = 7;

  private final List<Recipe> recipes = Recipe.bundled();
  private ListViewer models;
  private Composite details;
  private Label purpose;
  private Text preview;
  private ChartPreview result;
  private String previewed = "";
  private Destination destination;
  private Button copy;
  private @Nullable BlankFields fields;
  private @Nullable Recipe model;
  private @Nullable Draft draft;
  private @Nullable Suggestion suggestion;

  ModelPage() {
    super("model");
    setTitle("Model");
    setDescription(
        "Say what happened to the signal on its way into the data. Finish solves for it.");
    setPageComplete(false);
  }

  @Override
  public void createControl(Composite parent) {
    initializeDialogUnits(parent);
    int width = convertWidthInCharsToPixels(WIDTH_CHARACTERS);
    Composite area =
        WidgetFactory.composite(SWT.NONE).layout(new GridLayout(3, false)).create(parent);
    GridDataFactory row = GridDataFactory.fillDefaults().span(3, 1);
    Composite top = new Composite(area, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(3).spacing(14, 0).applyTo(top);
    row.applyTo(top);
    models = new ListViewer(top, SWT.BORDER | SWT.SINGLE | SWT.V_SCROLL);
    models.setContentProvider(ArrayContentProvider.getInstance());
    models.setLabelProvider(LabelProvider.createTextProvider(recipe -> ((Recipe) recipe).title()));
    models.addSelectionChangedListener(event -> showModel());
    models.getControl().addListener(SWT.KeyDown, this::passNumberOn);
    GridDataFactory.fillDefaults()
        .hint(width / 5, convertHeightInCharsToPixels(3 + 2 * MOST_FIELDS))
        .applyTo(models.getControl());
    details = new Composite(top, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 10).applyTo(details);
    GridDataFactory.fillDefaults().hint(width * 2 / 5, SWT.DEFAULT).applyTo(details);
    purpose = new Label(details, SWT.WRAP);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(purpose);
    result = new ChartPreview(top);
    GridDataFactory.fillDefaults()
        .grab(true, false)
        .hint(width / 3, SWT.DEFAULT)
        .applyTo(result.control());
    preview = new Text(area, SWT.BORDER | SWT.MULTI | SWT.READ_ONLY | SWT.H_SCROLL | SWT.V_SCROLL);
    preview.setFont(JFaceResources.getTextFont());
    row.copy()
        .grab(true, true)
        .hint(width, convertHeightInCharsToPixels(PREVIEW_LINES))
        .applyTo(preview);
    destination = new Destination(area, this::update);
    copy =
        WidgetFactory.button(SWT.CHECK)
            .text("&Copy the data into this folder, so that the project and its reports hold it")
            .onSelect(event -> update())
            .layoutData(row.create())
            .create(area);
    copy.setSelection(true);
    setControl(area);
  }

  /** Turns to some data. What was filled in stays if the data and its columns are the same. */
  void show(Draft chosen, @Nullable IResource near) {
    Draft before = draft;
    if (chosen.equals(before)) {
      return;
    }
    draft = chosen;
    List<Recipe> offered = recipes.stream().filter(recipe -> recipe.canTake(chosen)).toList();
    Suggestion likely = Suggestion.of(chosen, offered);
    suggestion = likely;
    model = null;
    models.setInput(offered);
    models.setSelection(
        new StructuredSelection(
            offered.stream()
                .filter(recipe -> recipe.id().equals(likely.model()))
                .findFirst()
                .orElse(offered.get(0))),
        false);
    if (before == null || !before.data().equals(chosen.data())) {
      IPath data = IPath.fromPath(chosen.data());
      destination.suggest(
          near, chosen.batch().isOfFiles() ? "series" : data.removeFileExtension().lastSegment());
    }
  }

  @Override
  public void setVisible(boolean visible) {
    super.setVisible(visible);
    BlankFields shown = fields;
    if (visible && shown != null) {
      models.getList().showSelection();
      shown.firstOpen().<Control>map(shown::field).orElse(models.getControl()).setFocus();
    }
  }

  /** A number that is typed after a click in the list is meant for a field, not for a search. */
  private void passNumberOn(Event key) {
    if (fields != null && "0123456789.,-".indexOf(key.character) >= 0) {
      key.doit = false;
      fields
          .next()
          .ifPresent(
              field -> {
                field.setText(String.valueOf(key.character));
                field.setFocus();
                field.setSelection(1);
              });
    }
  }

  private void showModel() {
    if (!(models.getStructuredSelection().getFirstElement() instanceof Recipe recipe)) {
      // GTK's search of a list, and a click with Ctrl, leave nothing selected.
      if (model != null) {
        models.setSelection(new StructuredSelection(model));
      }
      return;
    } else if (draft == null || suggestion == null || recipe.equals(model)) {
      return;
    }
    model = recipe;
    if (fields != null) {
      fields.dispose();
    }
    purpose.setText(
        recipe.get("purpose")
            + (recipe.id().equals(suggestion.model())
                ? " Suggested, as " + suggestion.reason() + "."
                : ""));
    fields = new BlankFields(details, recipe, draft, this::update);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(fields);
    details.requestLayout();
    fields.requestLayout();
    update();
  }

  IFile file() {
    return destination.file();
  }

  /** Returns the data file and any response, which must be there. */
  private List<Path> inputs() {
    return Stream.concat(Stream.of(Objects.requireNonNull(draft).data()), response().stream())
        .toList();
  }

  private Optional<Path> response() {
    Path folder = Objects.requireNonNull(Objects.requireNonNull(draft).data().getParent());
    return DataFiles.locate(folder, Objects.requireNonNull(fields).typedResponse())
        .filter(file -> Files.isRegularFile(file) && !file.toString().contains("\""));
  }

  /** Returns how the new file reaches its data, and then its response if it has one. */
  List<DataPlace> places() {
    List<DataPlace> places = new ArrayList<>();
    for (Path input : inputs()) {
      Set<String> taken = places.stream().map(DataPlace::path).collect(Collectors.toSet());
      places.add(DataPlace.of(input, file().getParent(), copy.getSelection() && mayCopy(), taken));
    }
    return places;
  }

  /** Several files are read where they lie, so that one added later joins their series. */
  private boolean mayCopy() {
    return draft != null && !draft.batch().isOfFiles();
  }

  String text() {
    List<DataPlace> places = places();
    Answers answers =
        Objects.requireNonNull(fields).answers(places.size() > 1 ? places.get(1).path() : "?");
    return new OperatorText(recipe(), Objects.requireNonNull(draft), answers, places.get(0).path())
        .text();
  }

  private Recipe recipe() {
    return Objects.requireNonNull(model);
  }

  private void update() {
    BlankFields shown = fields;
    if (shown == null || model == null) {
      setPageComplete(false);
      return;
    }
    String problem = destination.problem();
    copy.setVisible(
        problem != null
            ? copy.getVisible()
            : mayCopy()
                && !inputs().stream()
                    .allMatch(input -> DataPlace.isUnder(file().getParent(), input)));
    // What is still to be filled in is asked for; only what is wrong is an error.
    String request = null;
    Blank open = shown.firstOpen().orElse(null);
    if (recipe().takesResponse() && response().isEmpty()) {
      request =
          "Choose the file of the measured " + (recipe().isForPictures() ? "blur." : "response.");
      problem =
          shown.typedResponse().isEmpty()
              ? problem
              : "There is no file " + shown.typedResponse() + ".";
    } else if (open != null) {
      request =
          "Enter the "
              + open.label().toLowerCase(Locale.ROOT)
              + (open.unit().isEmpty() ? "" : ", in " + open.unit())
              + ".";
      problem =
          shown.field(open).getText().isBlank()
              ? problem
              : open.label()
                  + " must be a number"
                  + (open.isPositive() ? " above 0" : "")
                  + (open.unit().isEmpty() ? "" : ", in " + open.unit())
                  + ", such as 2.5 or 1200.";
    } else if (problem == null) {
      problem = shown.answers("").conflict(recipe(), Objects.requireNonNull(draft));
    }
    setErrorMessage(problem);
    setMessage(request, INFORMATION);
    setPageComplete(problem == null && request == null);
    preview.setText(destination.problem() == null ? text() : "");
    previewResult();
  }

  /** Solves the text where the data lies now, since nothing is copied before Finish. */
  private void previewResult() {
    Draft shown = Objects.requireNonNull(draft).with(Batch.NONE);
    Path folder = Objects.requireNonNull(shown.data().getParent());
    String text =
        !isPageComplete()
            ? ""
            : new OperatorText(
                    recipe(),
                    shown,
                    Objects.requireNonNull(fields)
                        .answers(response().map(Path::toString).orElse("")),
                    String.valueOf(shown.data().getFileName()))
                .text();
    if (text.isEmpty()) {
      result.clear("The result shows here once the fields are filled in.");
    } else if (!(folder + text).equals(previewed)) {
      result.clear("Solving…");
      result.show(
          (style, cancelled) ->
              Charts.result(
                  List.of(
                      Trace.of(
                          "",
                          Equations.solve(
                              new Source("preview", folder, text), RunListener.until(cancelled)))),
                  style));
    }
    previewed = folder + text;
  }
}
