package org.dsm.monotone.ui.wizard;

import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.widgets.WidgetFactory;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** Where the new file goes, how it begins, and a preview of its text. */
final class ContentPage extends WizardPage {
  private static final int PREVIEW_COLUMNS = 100;
  private static final int PREVIEW_LINES = 13;

  /** A way to begin an operator file. */
  record Choice(String label, String text) {}

  private final List<Choice> choices;
  private Destination destination;
  private Combo choice;
  private Text preview;
  private @Nullable IResource near;
  private String stem = "";

  ContentPage(List<Choice> choices) {
    super("content");

    this.choices = choices;
  }

  /** Proposes a place and a name for the file. */
  void suggest(@Nullable IResource near, String stem) {
    this.near = near;
    this.stem = stem;
  }

  @Override
  public void createControl(Composite parent) {
    initializeDialogUnits(parent);
    Composite area =
        WidgetFactory.composite(SWT.NONE).layout(new GridLayout(3, false)).create(parent);
    WidgetFactory.label(SWT.NONE).text("&Start from:").create(area);
    choice = new Combo(area, SWT.READ_ONLY);
    choice.setItems(choices.stream().map(Choice::label).toArray(String[]::new));
    choice.select(0);
    choice.addListener(SWT.Selection, event -> update());
    GridDataFactory.fillDefaults().span(2, 1).applyTo(choice);
    preview = new Text(area, SWT.BORDER | SWT.MULTI | SWT.READ_ONLY | SWT.H_SCROLL | SWT.V_SCROLL);
    preview.setFont(JFaceResources.getTextFont());
    GridDataFactory.fillDefaults()
        .span(3, 1)
        .grab(true, true)
        .hint(
            convertWidthInCharsToPixels(PREVIEW_COLUMNS),
            convertHeightInCharsToPixels(PREVIEW_LINES))
        .applyTo(preview);
    destination = new Destination(area, this::update);
    setControl(area);
    destination.suggest(near, stem);
  }

  @Override
  public void setVisible(boolean visible) {
    super.setVisible(visible);
    if (visible) {
      update();
      choice.setFocus();
    }
  }

  IFile file() {
    return destination.file();
  }

  String text() {
    return choices.get(choice.getSelectionIndex()).text();
  }

  private void update() {
    String problem = destination.problem();
    setErrorMessage(problem);
    setPageComplete(problem == null);
    if (problem == null) {
      preview.setText(text());
    }
  }
}
