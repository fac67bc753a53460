package org.dsm.monotone.ui.view;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.net.URL;
import java.util.Collections;
import java.util.List;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.Settings;
import org.dsm.monotone.ui.run.RunStatus;
import org.dsm.monotone.ui.run.Runs;
import org.dsm.monotone.uitests.Workbench;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveDescriptor;
import org.eclipse.ui.dialogs.PreferencesUtil;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SetUpTest extends ViewTest {
  private final IPerspectiveDescriptor before = Workbench.page().getPerspective();

  @AfterEach
  void restoreThePerspective() {
    Workbench.page().setPerspective(before);
  }

  @Test
  void theWelcomeLeadsToASolvedExampleInThePerspective() throws Exception {
    Event click = new Event();
    click.text = "example";
    Workbench.find(Workbench.find(root(), Welcome.class).get(0), Link.class)
        .get(0)
        .notifyListeners(SWT.Selection, click);
    Workbench.waitUntil("it starts", () -> !Runs.get().entries().isEmpty());
    assertEquals(RunStatus.CONVERGED, finish(newest()).outcome().status());
    assertEquals(Plugin.PERSPECTIVE_ID, Workbench.page().getPerspective().getId());
    for (String id :
        List.of(Plugin.VIEW_ID, IPageLayout.ID_PROJECT_EXPLORER, IPageLayout.ID_OUTLINE)) {
      assertNotNull(Workbench.page().findViewReference(id), id);
    }
    IFile opened = Workbench.page().getActiveEditor().getEditorInput().getAdapter(IFile.class);
    assertEquals(opened.getLocation().toPath(), newest().file());
    opened.getProject().delete(true, true, null);
  }

  @Test
  void theWelcomeRunsThePapersExperimentAndShowsItConverge() throws Exception {
    Event click = new Event();
    click.text = "paper";
    Workbench.find(Workbench.find(root(), Welcome.class).get(0), Link.class)
        .get(1)
        .notifyListeners(SWT.Selection, click);
    Workbench.waitUntil(
        "an early iterate shows", () -> view().pages().drawing().scene().frame() != Scene.LATEST);
    assertEquals("convergence", view().pages().canvases().get(0).figure().id());
    assertEquals("gradient", newest().outcome().digest().approach().method());
    assertEquals(100, newest().outcome().digest().last().iterations());
    Workbench.page()
        .getActiveEditor()
        .getEditorInput()
        .getAdapter(IFile.class)
        .getProject()
        .delete(true, true, null);
  }

  @Test
  void thePreferencePageStoresItsFields() {
    try {
      Workbench.answerDialog(
          "Preferences",
          () ->
              PreferencesUtil.createPreferenceDialogOn(null, Plugin.ID + ".preferences", null, null)
                  .open(),
          dialog -> {
            Workbench.find(dialog, Text.class).stream()
                .filter(field -> field.getText().equals("720"))
                .forEach(field -> field.setText("500"));
            Workbench.press(dialog, "Apply and Close");
          });
      assertEquals(500, Settings.store().getInt(Settings.FIGURE_WIDTH));
    } finally {
      Settings.store().setToDefault(Settings.FIGURE_WIDTH);
    }
  }

  @Test
  void everyIconIsDrawnAnewAtTwiceTheSize() {
    List<URL> icons = Collections.list(Plugin.bundle().findEntries("icons", "*", false));
    for (URL icon : icons) {
      ImageDescriptor image = ImageDescriptor.createFromURL(icon);
      assertEquals(
          2 * image.getImageData(100).width, image.getImageData(200).width, icon.getPath());
    }
  }
}
