package org.dsm.monotone.ui.workspace;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.dsm.monotone.report.Product;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.command.Commands;
import org.dsm.monotone.uitests.BackgroundJobs;
import org.dsm.monotone.uitests.Workbench;
import org.dsm.monotone.uitests.WorkbenchTest;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.Test;

class MarkersTest extends WorkbenchTest {
  private static final String PROBLEM = "x = grid(0, 1, 3)\nF(u) = u\n";

  private static void awaitCodes(IFile file, String... codes) {
    Workbench.waitUntil(
        "the markers are " + List.of(codes),
        () ->
            BackgroundJobs.markers(file).stream()
                .map(m -> m.getAttribute(Markers.CODE, ""))
                .toList()
                .equals(List.of(codes)));
  }

  @Test
  void aClosedFileInAPlainProjectGetsMarkers() throws CoreException {
    IFile file = file("closed.meq", PROBLEM + "f = 2x\nspare = 1");
    awaitCodes(file, "missing-operator", "unused");
    IMarker error = BackgroundJobs.markers(file).get(0);
    assertArrayEquals(
        new Object[] {IMarker.SEVERITY_ERROR, 3, PROBLEM.length() + 4, PROBLEM.length() + 6},
        error.getAttributes(
            new String[] {
              IMarker.SEVERITY, IMarker.LINE_NUMBER, IMarker.CHAR_START, IMarker.CHAR_END
            }));
    file("closed.meq", PROBLEM + "f = 2");
    awaitCodes(file);
    assertEquals(0, project.getDescription().getNatureIds().length);
  }

  @Test
  void markersFollowTheDataFile() throws CoreException {
    IFile file = file("closed.meq", PROBLEM + "f = file(\"d.csv\")\nnoise = none");
    awaitCodes(file, "data-file");
    file("d.csv", "1\n2\n3\n4\n");
    awaitCodes(file, "size-mismatch");
    IFile data = file("d.csv", "1\n2\n3\n");
    awaitCodes(file);
    data.delete(true, null);
    awaitCodes(file, "data-file");
  }

  @Test
  void markersComeBackWhenAProjectIsOpenedAgain() throws CoreException {
    IFile file = file("closed.meq", PROBLEM + "f = 2x");
    awaitCodes(file, "missing-operator");
    project.close(null);
    project.open(null);
    awaitCodes(file, "missing-operator");
  }

  @Test
  void markersGoAndComeWithTheDerivedMarkOfAFileOrItsFolder() throws CoreException {
    project.getFolder("out").create(true, true, null);
    IFile file = file("out/closed.meq", PROBLEM + "f = 2x");
    for (IResource marked : List.of(file, file.getParent())) {
      awaitCodes(file, "missing-operator");
      marked.setDerived(true, null);
      awaitCodes(file);
      marked.setDerived(false, null);
    }
    awaitCodes(file, "missing-operator");
  }

  @Test
  void aFileThatIsNotLocalIsCheckedAsFarAsItCanBeAndSaysSo() throws CoreException {
    IFile file = project.getFile("far.meq");
    file.createLink(RemoteFiles.FILE, IResource.NONE, null);
    awaitCodes(file, "data-file", "missing-operator");
    assertTrue(
        BackgroundJobs.markers(file)
            .get(0)
            .getAttribute(IMarker.MESSAGE, "")
            .contains("not on a local disk"));

    Workbench.open(file);
    Workbench.answerDialog(
        Product.NAME,
        () -> Commands.execute(PlatformUI.getWorkbench(), Plugin.ID + ".solve", Map.of()),
        dialog ->
            assertTrue(
                Workbench.find(dialog, Label.class).stream()
                    .anyMatch(label -> label.getText().contains("not on a local disk"))));
  }

  @Test
  void theProblemsViewOffersTheFixes() throws CoreException {
    IFile file = file("closed.meq", PROBLEM + "f = 2x");
    awaitCodes(file, "missing-operator");
    IMarker marker = BackgroundJobs.markers(file).get(0);
    IMarkerResolution resolution = IDE.getMarkerHelpRegistry().getResolutions(marker)[0];
    assertEquals("Insert '*'", resolution.getLabel());
    resolution.run(marker);
    Workbench.page().saveAllEditors(false);
    assertEquals(PROBLEM + "f = 2 * x", file.readString());
    awaitCodes(file);
  }
}
