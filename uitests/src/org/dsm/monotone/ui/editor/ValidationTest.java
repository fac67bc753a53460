package org.dsm.monotone.ui.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.problem.Equations;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.run.RunStatus;
import org.dsm.monotone.ui.run.Runs;
import org.dsm.monotone.uitests.BackgroundJobs;
import org.dsm.monotone.uitests.Workbench;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValidationTest extends EditorFixture {
  @Test
  void marksErrorsAsTheyAreTypedAndClearsThem() throws CoreException {
    open(GRID + "f = 1\nF(u) = u«»");
    assertEquals(List.of(), problems());
    type(" + 2u + sine(u)\rnoise = relative(-1%)");
    awaitChecks();
    assertEquals(
        List.of("missing-operator 2u", "unknown-name sine", "invalid-value -1%"), problems());
    document().set(GRID + "f = 1\nF(u) = u");
    awaitChecks();
    assertEquals(List.of(), problems());
  }

  @Test
  void showsASavedProblemOnceAndAsCheckDoes() throws CoreException, IOException {
    open(GRID + "F(u) = u\nf = 1 / x\nspare = 2");
    IFile file = project.getFile("test.meq");
    Workbench.waitUntil("the markers are made", () -> BackgroundJobs.markers(file).size() == 2);
    Workbench.settle();
    Source source = Source.read(file.getLocation().toPath());
    assertEquals(
        Equations.check(source, () -> false).diagnostics().stream()
            .map(Diagnostic::message)
            .toList(),
        problemAnnotations().stream().map(Annotation::getText).toList());
    assertEquals(List.of("not-finite 1 / x", "unused spare"), problems());
  }

  @Test
  void checksAgainWhenADataFileChanges() throws CoreException {
    open(GRID + "F(u) = u\nf = file(\"d.csv\", column = \"f\")\nnoise = none");
    assertTrue(problems().get(0).startsWith("data-file"), problems().toString());
    file("d.csv", CSV);
    Workbench.waitUntil("the error is gone", () -> problems().isEmpty());
  }

  @Test
  void aKeyStrokeCancelsTheNumerics() throws CoreException {
    open("«»");
    String slow =
        "x = grid(0, 1, 90000)\nF(u) = u + integral(sin(900 * x * u(y) + y), y)\nexact = x";
    document().set(slow);
    Workbench.waitUntil("the numerics run", () -> BackgroundJobs.isRunning("Checking"));
    document().set(GRID + "F(u) = u\nf = nowhere");
    awaitChecks();
    assertEquals(List.of("unknown-name nowhere"), problems());
  }

  @Test
  void syntaxIsMarkedWithoutWaitingForAMillionNodes() throws CoreException {
    open("«»");
    document()
        .set("x = grid(0, 1, 1000000)\nF(u) = u + integral(sin(900 * x * u(y)), y)\nexact = 2x");
    Workbench.waitUntil("the error shows", () -> problems().equals(List.of("missing-operator 2x")));
    assertFalse(editor().analysis().isSettled());
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void editsKeepTheFilesLineEnds(String lineEnd) throws CoreException {
    open((GRID + "f = 1\nF(u) = «»gain * u\n").replace("\n", lineEnd));
    assertEquals(List.of("unknown-name gain"), problems());
    editor().operate(ISourceViewer.QUICK_ASSIST);
    pick("Define gain");
    assertEquals(
        (GRID + "f = 1\ngain = 1\nF(u) = gain * u\n").replace("\n", lineEnd), document().get());
  }

  @Test
  void aFileOutsideTheWorkspaceIsCheckedAndSolved(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("d.csv"), CSV);
    Path file =
        Files.writeString(
            folder.resolve("outside.meq"),
            GRID + "F(u) = u\nf = file(\"d.csv\", column = \"amps\")");
    show(IDE.openEditorOnFileStore(Workbench.page(), EFS.getStore(file.toUri())));
    assertEquals(1, problems().size());
    document().set(document().get().replace("amps", "volts") + "\nnoise = none");
    awaitChecks();
    assertEquals(List.of(), problems());
    Workbench.execute(Plugin.ID + ".solve");
    Workbench.waitUntil(
        "it is solved",
        () ->
            Runs.get()
                .latest(file)
                .filter(run -> run.outcome().status() == RunStatus.CONVERGED)
                .isPresent());
  }

  @Test
  void followsAFileThatIsMoved() throws CoreException {
    file("d.csv", CSV);
    open(GRID + "F(u) = u\nf = file(\"d.csv\", column = \"f\")\nnoise = none");
    project.getFolder("elsewhere").create(true, true, null);
    project
        .getFile("test.meq")
        .move(project.getFile("elsewhere/moved.meq").getFullPath(), true, null);
    Workbench.waitUntil("the data file is missed", () -> problems().size() == 1);
    assertEquals("moved.meq", editor().getTitle());
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "windows-1252, false"
  })
  void opensAndSavesAnyEncoding(String charset, boolean mark) throws CoreException, IOException {
    String text = "# größe\r\nx = grid(0, 1, 3)\r\nF(u) = 2 × u³\r\nf = 1\r\n";
    IFile file = project.getFile("encoded.meq");
    file.create(((mark ? "\uFEFF" : "") + text).getBytes(charset), true, false, null);
    show(Workbench.open(file));
    assertEquals(text, document().get());
    assertEquals(List.of(), problems());
    document().set(text + "start = π");
    editor().doSave(null);
    assertEquals(text + "start = π", Source.read(file.getLocation().toPath()).text());
    Workbench.page().closeAllEditors(false);
    show(Workbench.open(file));
    assertEquals(text + "start = π", document().get());
  }
}
