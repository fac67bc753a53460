package org.dsm.monotone.ui.view;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.problem.Sweep;
import org.dsm.monotone.report.Content;
import org.dsm.monotone.report.Pictures;
import org.dsm.monotone.report.chart.Figure;
import org.dsm.monotone.ui.export.Copying;
import org.dsm.monotone.ui.export.Maker;
import org.dsm.monotone.ui.export.Saving;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.Runs;
import org.dsm.monotone.ui.run.Solves;
import org.dsm.monotone.uitests.Workbench;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IAction;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.ImageTransfer;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.junit.jupiter.api.Test;

class ExportTest extends ViewTest {
  private static Exports exports() {
    return new Exports(view().pages().scene().selection());
  }

  private static Object pasted(Transfer transfer) {
    Clipboard clipboard = new Clipboard(Display.getCurrent());
    try {
      Workbench.waitUntil("the clipboard is filled", () -> clipboard.getContents(transfer) != null);
      return clipboard.getContents(transfer);
    } finally {
      clipboard.dispose();
    }
  }

  private Path save(String name, Maker<Content> content) {
    IFile file = project.getFile(name);
    Saving.save(file.getLocation().toPath(), exports()::inputs, content);
    Workbench.waitUntil(name + " is in the workspace", file::exists);
    return file.getLocation().toPath();
  }

  @Test
  void aRunIsExportedInEveryFormat() throws Exception {
    solve(file("a.meq", SMALL));
    ChartCanvas chart = charts(Page.SOLUTION).get(0);
    double[] drawn = series(chart).get("u");
    Scene scene = view().pages().scene();

    List<String> rows = Files.readAllLines(save("u.csv", exports()::solutions));
    assertEquals(drawn[50], Double.parseDouble(rows.get(51).split(",", -1)[1]));
    assertTrue(Files.readString(save("h.csv", exports()::history)).contains("residual"));
    assertTrue(Files.readString(save("a.json", exports()::json)).contains("\"converged\""));
    assertTrue(Files.readString(save("a.html", exports()::html)).contains("exact = sin(pi * x)"));
    Figure figure = Exports.forPrint(scene, chart.figure());
    assertTrue(
        Files.readString(save("a.svg", () -> Pictures.svg(figure, 400, 300))).contains("<svg"));
    Path png = save("a.png", () -> Pictures.png(figure, 400, 300));
    assertEquals(0xFFFFFFFF, ImageIO.read(png.toFile()).getRGB(0, 0));
  }

  @Test
  void cancelStopsAnExportAndLeavesTheOldFile() throws Exception {
    solve(file("a.meq", SMALL));
    Path file =
        Files.writeString(
            Files.createDirectory(project.getLocation().toPath().resolve("out")).resolve("u.csv"),
            "old");
    Content endless =
        out -> {
          while (true) {
            out.write(new byte[0]);
          }
        };
    Saving.save(file, exports()::inputs, () -> endless);
    IAction cancel =
        ((ActionContributionItem)
                view().getViewSite().getActionBars().getToolBarManager().getItems()[0])
            .getAction();
    Workbench.waitUntil("Cancel is offered", cancel::isEnabled);
    cancel.run();
    Workbench.waitUntil("the export ends", () -> !cancel.isEnabled());

    assertEquals("old", Files.readString(file));
    assertArrayEquals(new String[] {"u.csv"}, file.getParent().toFile().list());
  }

  @Test
  void aSweepWithAFailedPointIsExportedInEveryFormat() throws Exception {
    Path file = file("a.meq", SMALL).getLocation().toPath();
    String values = "noise = [simulate(3%), simulate(-1), simulate(1%)]";
    finish(Solves.sweep(file, Sweep.of(Source.read(file), values)));
    List<String> table = Files.readAllLines(save("table.csv", exports()::sweepTable));
    assertEquals(4, table.size());
    assertTrue(table.get(2).contains("failed"), table.get(2));
    assertEquals(101, Files.readAllLines(save("u.csv", exports()::solutions)).size());
    assertTrue(Files.readString(save("a.json", exports()::json)).contains("simulate(-1)"));
    assertTrue(Files.readString(save("a.html", exports()::html)).contains("simulate(3%)"));
  }

  @Test
  void overlaidRunsAreExportedTogetherAndTheirNamesStayText() throws Exception {
    List<Run> runs = Solves.compare(file("a.meq", SMALL).getLocation().toPath());
    runs.forEach(ViewTest::finish);
    Runs.get().rename(runs.get(0), "<b>R&D</b>");
    String report = Files.readString(save("a.html", exports()::html));
    assertTrue(report.contains("&lt;b&gt;R&amp;D") && report.contains("DSMN"));
    assertFalse(report.contains("<b>R"));
    assertTrue(Files.readAllLines(save("u.csv", exports()::solutions)).get(0).contains("DSMN"));
  }

  @Test
  void anExportedChartIsZoomedAsOnScreen() throws Exception {
    solve(file("a.meq", SMALL));
    ChartCanvas chart = charts(Page.SOLUTION).get(0);
    chart.zoom(0.5, 0, 0);
    Figure figure = Exports.forPrint(view().pages().scene(), chart.figure());
    assertEquals(0.5, figure.plot().getDomainAxis().getUpperBound(), 0.01);
  }

  @Test
  void aChartAndTheSolutionGoToTheClipboard() throws Exception {
    solve(file("a.meq", SMALL));
    Copying.text("something else");
    pick(charts(Page.SOLUTION).get(0).canvas(), "Copy Chart");
    assertEquals(1440, ((ImageData) pasted(ImageTransfer.getInstance())).width);
    Copying.table(exports()::solutions);
    assertTrue(((String) pasted(TextTransfer.getInstance())).startsWith("x\tu"));
  }

  @Test
  void anInputOfTheRunIsNeverReplaced() throws Exception {
    Path data = file("a-solution.csv", "1.5\n2.5\n3.5\n").getLocation().toPath();
    solve(file("a.meq", "x = grid(0, 1, 3)\nF(u) = u\nf = file(\"a-solution.csv\")\n"));
    Workbench.answerDialog(
        "Export Failed",
        () -> Saving.save(data, exports()::inputs, exports()::solutions),
        dialog ->
            assertTrue(
                Workbench.find(dialog, Label.class).stream()
                    .anyMatch(label -> label.getText().contains("is an input of this run"))));
    assertEquals("1.5\n2.5\n3.5\n", Files.readString(data));
  }

  @Test
  void aFolderThatCannotBeWrittenIsToldInADialog() throws Exception {
    solve(file("a.meq", SMALL));
    Path blocked = file("not-a-folder", "kept").getLocation().toPath();
    Workbench.answerDialog(
        "Export Failed",
        () -> Saving.save(blocked.resolve("u.csv"), exports()::inputs, exports()::solutions),
        dialog ->
            assertTrue(
                Workbench.find(dialog, Label.class).stream()
                    .anyMatch(label -> label.getText().contains("not-a-folder"))));
    assertEquals("kept", Files.readString(blocked));
  }
}
