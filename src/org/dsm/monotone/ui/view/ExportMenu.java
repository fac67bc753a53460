package org.dsm.monotone.ui.view;

import java.nio.file.Path;
import org.dsm.monotone.report.Content;
import org.dsm.monotone.report.Pictures;
import org.dsm.monotone.report.chart.Figure;
import org.dsm.monotone.ui.Icons;
import org.dsm.monotone.ui.Settings;
import org.dsm.monotone.ui.export.Copying;
import org.dsm.monotone.ui.export.Maker;
import org.dsm.monotone.ui.export.Saving;
import org.dsm.monotone.ui.run.Entry;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.RunNames;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IMenuCreator;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.ToolItem;
import org.jspecify.annotations.Nullable;

/** The ways in which the selection leaves the view: files and the clipboard. */
final class ExportMenu {
  private final Pages pages;

  ExportMenu(Pages pages) {
    this.pages = pages;
  }

  /** Returns a toolbar button that opens the menu. */
  IAction dropDown() {
    MenuManager menu = new MenuManager();
    menu.setRemoveAllWhenShown(true);
    menu.addMenuListener(this::fill);
    IAction button =
        new Action("Export", IAction.AS_DROP_DOWN_MENU) {
          @Override
          public void runWithEvent(Event event) {
            Menu shown = menu.createContextMenu(pages);
            if (event.widget instanceof ToolItem item) {
              Rectangle bounds = item.getBounds();
              shown.setLocation(item.getParent().toDisplay(bounds.x, bounds.y + bounds.height));
            }
            shown.setVisible(true);
          }
        };
    button.setImageDescriptor(Icons.descriptor("export"));
    button.setMenuCreator(
        new IMenuCreator() {
          @Override
          public Menu getMenu(Control parent) {
            return menu.createContextMenu(pages);
          }

          @Override
          public @Nullable Menu getMenu(Menu parent) {
            return null;
          }

          @Override
          public void dispose() {
            menu.dispose();
          }
        });
    return button;
  }

  void fill(IMenuManager menu) {
    Selection selection = pages.scene().selection();
    if (selection.solved().isEmpty()) {
      return;
    }
    Exports exports = new Exports(selection);
    addFile(menu, "&Report (HTML)...", "", "html", exports::html);
    if (selection.run().isPresent()) {
      addFile(menu, "T&able (CSV)...", "table", "csv", exports::table);
    }
    addFile(menu, "&Solution (CSV)...", "solution", "csv", exports::solutions);
    if (selection.run().filter(run -> run.outcome().hasBand()).isPresent()) {
      addFile(menu, "Solution with &Band (CSV)...", "band", "csv", exports::band);
      Maker.Cancellable<Content> draws = exports::draws;
      addFile(menu, "&Draws (CSV)...", "draws", "csv", draws);
    }
    if (selection.run().filter(run -> run.outcome().hasContact()).isPresent()) {
      addFile(menu, "Solution with C&ontact (CSV)...", "contact", "csv", exports::contact);
    }
    if (selection.run().filter(Run::isPlane).isPresent()) {
      addFile(menu, "Solution's &Pixels (PNG)...", "pixels", "png", () -> exports.image().png());
      addFile(
          menu,
          "Solution's Pi&xels (16-bit TIFF)...",
          "pixels",
          "tif",
          () -> exports.image().tiff());
    }
    if (selection.run().isPresent()) {
      addFile(menu, "Data and &Fit (CSV)...", "fit", "csv", exports::fit);
      addFile(menu, "&History (CSV)...", "history", "csv", exports::history);
    }
    if (selection.series().isPresent()) {
      addFile(menu, "T&able (CSV)...", "series", "csv", exports::seriesTable);
    } else if (selection.sweep().isPresent()) {
      addFile(menu, "S&weep Table (CSV)...", "table", "csv", exports::sweepTable);
    }
    addFile(menu, "Result (&JSON)...", "", "json", exports::json);
    menu.add(new Separator());
    for (ChartCanvas chart : pages.canvases()) {
      String title = LegacyActionTools.escapeMnemonics(chart.figure().title());
      MenuManager submenu = new MenuManager("Chart: " + title);
      fill(submenu, chart.figure());
      menu.add(submenu);
    }
    menu.add(new Separator());
    menu.add(Widgets.action("Copy Solu&tion", null, true, () -> Copying.table(exports::solutions)));
    String rows = pages.scene().page() == Page.TABLE ? "Table" : "List";
    menu.add(Widgets.action("Copy Ro&ws of the " + rows, null, true, this::copyRows));
  }

  void fill(IMenuManager menu, Figure shown) {
    Scene scene = pages.drawing().scene();
    int width = Settings.store().getInt(Settings.FIGURE_WIDTH);
    int height = Settings.store().getInt(Settings.FIGURE_HEIGHT);
    menu.add(Widgets.action("&Edit Chart...", null, true, () -> edit(scene, shown)));
    menu.add(Widgets.action("&Copy Chart", null, true, () -> copy(shown)));
    addFile(
        menu,
        "Save as &PNG...",
        shown.id(),
        "png",
        () -> Pictures.png(Exports.forPrint(scene, shown), width, height));
    addFile(
        menu,
        "Save as &SVG...",
        shown.id(),
        "svg",
        () -> Pictures.svg(Exports.forPrint(scene, shown), width, height));
  }

  /** Copies the chart or the text that has the focus, and otherwise the rows of the list. */
  void copyFocused() {
    if (pages.getDisplay().getFocusControl() instanceof StyledText text) {
      Copying.text(text.getSelectionCount() > 0 ? text.getSelectionText() : text.getText());
      return;
    }
    pages.canvases().stream()
        .filter(chart -> chart.canvas().isFocusControl())
        .findFirst()
        .ifPresentOrElse(chart -> copy(chart.figure()), this::copyRows);
  }

  private void edit(Scene scene, Figure shown) {
    FigureDialog dialog = new FigureDialog(pages.getShell(), shown, scene.edits(shown));
    if (dialog.open() == Window.OK) {
      scene.edit(shown, dialog.edits());
    }
  }

  private void copy(Figure shown) {
    Scene scene = pages.drawing().scene();
    Copying.chart(() -> Exports.forPrint(scene, shown));
  }

  private void copyRows() {
    Copying.text(
        pages.scene().page() == Page.TABLE
            ? pages.table().text()
            : RunColumn.table(pages.scene().selection().runs()));
  }

  private void addFile(
      IMenuManager menu, String label, String part, String extension, Maker<Content> content) {
    Selection selection = pages.scene().selection();
    Entry first = selection.entries().get(0);
    String name = RunNames.stem(first.file()) + (part.isEmpty() ? "" : "-" + part);
    Path suggestion = first.file().resolveSibling(name + "." + extension);
    menu.add(
        Widgets.action(
            label,
            null,
            true,
            () ->
                Saving.ask(pages.getShell(), suggestion, new Exports(selection)::inputs, content)));
  }
}
