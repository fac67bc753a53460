package org.dsm.monotone.ui.launch;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.RunStatus;
import org.dsm.monotone.ui.run.Runs;
import org.dsm.monotone.uitests.Released;
import org.dsm.monotone.uitests.Workbench;
import org.dsm.monotone.uitests.WorkbenchTest;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.debug.ui.IDebugUIConstants;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LaunchTest extends WorkbenchTest {
  private static final String EQUATION = "i = index(2)\nF(u) = 2 * u\nf = [2, 4]\n";

  /** A configuration as release 1.0 saved it. Never change it. */
  private static final String STORED =
      """
      <?xml version="1.0" encoding="UTF-8" standalone="no"?>
      <launchConfiguration type="org.dsm.monotone.launch">
          <stringAttribute key="org.dsm.monotone.file" value="${workspace_loc:/PROJECT/a.meq}"/>
          <listAttribute key="org.dsm.monotone.overrides">
              <listEntry value="f = [6, 8]"/>
              <listEntry value="method = newton"/>
          </listAttribute>
          <intAttribute key="org.dsm.monotone.version" value="1"/>
      </launchConfiguration>
      """;

  private final ILaunchManager manager = DebugPlugin.getDefault().getLaunchManager();

  @AfterEach
  void deleteConfigurations() throws CoreException {
    for (ILaunchConfiguration configuration : configurations()) {
      configuration.delete();
    }
    manager.removeLaunches(manager.getLaunches());
  }

  @Test
  void runAsMakesOneConfigurationAndUsesItAgain() throws Exception {
    IFile file = file("a.meq", EQUATION);
    new SolveShortcut().launch(new StructuredSelection(file), ILaunchManager.RUN_MODE);
    Run first = awaitRun(file, null);
    new SolveShortcut().launch(Workbench.open(file), ILaunchManager.RUN_MODE);
    awaitRun(file, first);

    assertEquals(RunStatus.CONVERGED, first.outcome().status());
    assertEquals(1, configurations().length);
    assertArrayEquals(new IResource[] {file}, configurations()[0].getMappedResources());
  }

  @Test
  void aStoredConfigurationAppliesItsOverrides() throws Exception {
    IFile file = file("a.meq", EQUATION);
    ILaunch launch = stored(STORED).launch(ILaunchManager.RUN_MODE, null);

    assertEquals(
        "i = index(2)\nF(u) = 2 * u\nf = [6, 8]\nmethod = newton\n",
        awaitRun(file, null).source().text());
    Workbench.waitUntil("the launch ends", launch::isTerminated);
    assertEquals(EQUATION, file.readString());
  }

  @Test
  void aConfigurationThatTheDialogOfTheFirstReleaseSavedStillRuns() throws Exception {
    IFile file = file("gas.meq", EQUATION);
    try (InputStream saved = Released.open("gas.launch")) {
      String xml = new String(saved.readAllBytes(), StandardCharsets.UTF_8);
      stored(xml.replace("Monotone Examples", "PROJECT")).launch(ILaunchManager.RUN_MODE, null);
    }
    assertEquals("newton", awaitRun(file, null).outcome().digest().approach().method());
  }

  @Test
  void aConfigurationOfTheSecondFormatStillRuns() throws Exception {
    IFile file = file("coolant.meq", "tau = 1\n" + EQUATION.replace("2 * u", "tau * u"));
    String xml = new String(Released.ofSecond("coolant.launch"), StandardCharsets.UTF_8);
    stored(xml.replace("Monotone Examples", "PROJECT")).launch(ILaunchManager.RUN_MODE, null);
    assertTrue(awaitRun(file, null).source().text().startsWith("tau = 28\n"));
  }

  @Test
  void terminateCancelsTheRun() throws Exception {
    IFile file =
        file(
            "a.meq",
            "x = grid(0, 1, 2000)\nF(u) = u^3\nf = x\nnoise = absolute(1e-9)\n"
                + "method = gradient(d = 10)\nstop = discrepancy(limit = 1e9)\n");
    ILaunch launch =
        stored(STORED.replaceAll("<listEntry.*", "")).launch(ILaunchManager.RUN_MODE, null);
    launch.terminate();

    assertEquals(RunStatus.CANCELLED, awaitRun(file, null).outcome().status());
    Workbench.waitUntil("the launch ends", launch::isTerminated);
  }

  @Test
  void saysWhyItCannotLaunch() throws Exception {
    assertRefused("does not exist", STORED);
    file("a.meq", EQUATION);
    assertRefused("not one statement", STORED.replace("method = newton", "newton"));
    assertRefused("newer release", STORED.replace("value=\"1\"", "value=\"2\""));
  }

  @Test
  void theDialogEditsTheOverrides() throws Exception {
    IFile file = file("a.meq", EQUATION);
    ILaunchConfiguration configuration = stored(STORED);
    Workbench.answerDialog(
        "Run Configurations",
        () ->
            DebugUITools.openLaunchConfigurationDialogOnGroup(
                Workbench.page().getWorkbenchWindow().getShell(),
                new StructuredSelection(configuration),
                IDebugUIConstants.ID_RUN_LAUNCH_GROUP),
        shell -> {
          Workbench.waitUntil("the overrides show", () -> overrides(shell).isPresent());
          overrides(shell).orElseThrow().setText("f = [0, 1]\n\n");
          Workbench.press(shell, "Run");
        });

    assertTrue(awaitRun(file, null).source().text().contains("f = [0, 1]"));
    assertEquals(List.of("f = [0, 1]"), LaunchSettings.of(configuration).overrides());
  }

  private static Optional<Text> overrides(Shell shell) {
    return Workbench.find(shell, Text.class).stream()
        .filter(text -> text.getText().contains("newton"))
        .findFirst();
  }

  private void assertRefused(String words, String xml) throws CoreException {
    ILaunchConfiguration configuration = stored(xml);
    CoreException e =
        assertThrows(
            CoreException.class, () -> configuration.launch(ILaunchManager.RUN_MODE, null));
    assertTrue(e.getMessage().contains(words), e.getMessage());
  }

  private ILaunchConfiguration stored(String xml) throws CoreException {
    return manager.getLaunchConfiguration(
        file("a.launch", xml.replace("PROJECT", project.getName())));
  }

  private ILaunchConfiguration[] configurations() throws CoreException {
    return manager.getLaunchConfigurations(manager.getLaunchConfigurationType(LaunchSettings.TYPE));
  }

  private static Run awaitRun(IFile file, @Nullable Run previous) {
    Supplier<Optional<Run>> finished =
        () ->
            Runs.get()
                .latest(file.getLocation().toPath())
                .filter(run -> !run.equals(previous) && !run.outcome().status().isActive());
    Workbench.waitUntil("the run ends", () -> finished.get().isPresent());
    return finished.get().orElseThrow();
  }
}
