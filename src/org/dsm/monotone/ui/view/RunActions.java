package org.dsm.monotone.ui.view;

import java.util.Comparator;
import java.util.List;
import org.dsm.monotone.report.chart.Profile;
import org.dsm.monotone.ui.Icons;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.ui.Settings;
import org.dsm.monotone.ui.export.ExportJob;
import org.dsm.monotone.ui.run.Entry;
import org.dsm.monotone.ui.run.Places;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.RunEdits;
import org.dsm.monotone.ui.run.Runs;
import org.dsm.monotone.ui.run.Solves;
import org.eclipse.compare.CompareUI;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.jface.util.IPropertyChangeListener;
import org.eclipse.jface.window.Window;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.IViewSite;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.dialogs.PreferencesUtil;

/** What can be done with the selected runs, in the toolbar, in menus and by key. */
final class RunActions {
  private final IViewSite site;
  private final RunList list;
  private final ExportMenu exports;
  private final RangeTool ranges;
  private final IAction cancel;
  private final IAction again;
  private final IAction pin;
  private final IAction remove;
  private final IAction rename;
  private final IAction export;
  private final IAction resetZoom;

  RunActions(IViewSite site, RunList list, Pages pages) {
    this.site = site;
    this.list = list;
    exports = new ExportMenu(pages);
    ranges = pages.ranges();
    cancel = Widgets.action("&Cancel", "cancel", false, this::cancel);
    again = Widgets.action("Run &Again", "run-again", false, this::runAgain);
    again.setToolTipText("Run Again, from the text that the run kept");
    pin = Widgets.action("&Pin These Choices", "pin", false, this::pin);
    pin.setToolTipText("Pin These Choices: write the chosen smoothness and noise into the file");
    remove = Widgets.action("Re&move", "remove", false, this::remove);
    rename = Widgets.action("Re&name...", null, false, this::rename);
    export = exports.dropDown();
    resetZoom =
        Widgets.action(
            "Reset Zoom",
            "reset-zoom",
            true,
            () -> pages.canvases().forEach(ChartCanvas::restoreAutoBounds));
    fillBars(site.getActionBars(), pages);
    Widgets.setMenu(list.viewer().getControl(), this::fillListMenu);
    Widgets.setMenu(pages.table().control(), exports::fill);
    list.viewer().addDoubleClickListener(event -> openFile());
  }

  private void fillBars(IActionBars bars, Pages pages) {
    IToolBarManager tools = bars.getToolBarManager();
    tools.add(cancel);
    tools.add(again);
    tools.add(pin);
    tools.add(remove);
    tools.add(new Separator());
    tools.add(toggle("Sliders", "sliders", Settings.SLIDERS, pages));
    tools.add(resetZoom);
    tools.add(export);
    tools.add(toggle("Solve on Save", "solve-on-save", Settings.SOLVE_ON_SAVE, pages));
    IMenuManager menu = bars.getMenuManager();
    menu.add(Widgets.action("Remove All &Finished Runs...", null, true, this::removeFinished));
    menu.add(Widgets.action("&Preferences...", null, true, this::openPreferences));
    bars.setGlobalActionHandler(ActionFactory.DELETE.getId(), remove);
    bars.setGlobalActionHandler(ActionFactory.RENAME.getId(), rename);
    bars.setGlobalActionHandler(
        ActionFactory.COPY.getId(), Widgets.action("Copy", null, true, exports::copyFocused));
    remove.setActionDefinitionId(IWorkbenchCommandConstants.EDIT_DELETE);
    rename.setActionDefinitionId(IWorkbenchCommandConstants.FILE_RENAME);
  }

  private static IAction toggle(String label, String icon, String key, Pages owner) {
    IPreferenceStore store = Settings.store();
    IAction toggle =
        new Action(label, IAction.AS_CHECK_BOX) {
          @Override
          public void run() {
            store.setValue(key, isChecked());
            owner.refresh();
          }
        };
    toggle.setImageDescriptor(Icons.descriptor(icon));
    toggle.setChecked(store.getBoolean(key));
    IPropertyChangeListener follower = event -> toggle.setChecked(store.getBoolean(key));
    store.addPropertyChangeListener(follower);
    owner.addDisposeListener(event -> store.removePropertyChangeListener(follower));
    return toggle;
  }

  void update() {
    Selection selection = list.selection();
    boolean any = !selection.entries().isEmpty();
    cancel.setEnabled(isExporting() || !toCancel().isEmpty());
    again.setEnabled(any);
    pin.setEnabled(selection.run().filter(run -> !run.choices().isEmpty()).isPresent());
    remove.setEnabled(any);
    rename.setEnabled(selection.entries().size() == 1);
    export.setEnabled(!selection.solved().isEmpty());
    resetZoom.setEnabled(any);
  }

  private void fillListMenu(IMenuManager menu) {
    menu.add(Widgets.action("&Open File", null, again.isEnabled(), this::openFile));
    List<Run> runs = list.selection().runs();
    menu.add(
        Widgets.action(
            "Compare &Texts",
            null,
            runs.size() == 2,
            () ->
                CompareUI.openCompareEditorOnPage(
                    new RunComparison(runs.get(0), runs.get(1)), site.getPage())));
    menu.add(new Separator());
    menu.add(again);
    menu.add(pin);
    menu.add(cancel);
    menu.add(new Separator());
    menu.add(rename);
    menu.add(remove);
    menu.add(new Separator());
    MenuManager submenu = new MenuManager("&Export", Icons.descriptor("export"), null);
    exports.fill(submenu);
    menu.add(submenu);
  }

  void addMenu(ChartCanvas chart) {
    Widgets.setMenu(
        chart.canvas(),
        menu -> {
          ranges.fill(menu, chart);
          if (Profile.suits(chart.figure())) {
            menu.add(Widgets.action("Pro&file Through the Middle", null, true, chart::cutAcross));
          }
          menu.add(Widgets.action("Zoom &In\t+", null, true, () -> chart.zoom(0.5, 0.5, 0.5)));
          menu.add(Widgets.action("Zoom &Out\t-", null, true, () -> chart.zoom(2, 0.5, 0.5)));
          menu.add(Widgets.action("&Reset Zoom\t0", "reset-zoom", true, chart::restoreAutoBounds));
          menu.add(new Separator());
          exports.fill(menu, chart.figure());
        });
  }

  /** Returns the selected runs that are going, or else all that are. */
  private List<Run> toCancel() {
    List<Run> selected = list.selection().active();
    return selected.isEmpty() ? new Selection(Runs.get().entries()).active() : selected;
  }

  private static boolean isExporting() {
    return Job.getJobManager().find(ExportJob.FAMILY).length > 0;
  }

  private void cancel() {
    if (isExporting()) {
      Job.getJobManager().cancel(ExportJob.FAMILY);
      return;
    }
    // The waiting ones go first, or they would start as the running ones stop.
    toCancel().stream()
        .sorted(Comparator.comparing(run -> run.outcome().status()))
        .forEach(Run::cancel);
  }

  private void runAgain() {
    Solves.repeat(list.selection().entries());
  }

  private void pin() {
    list.selection().run().ifPresent(run -> RunEdits.pin(site.getPage(), run));
  }

  private void remove() {
    list.selection().entries().forEach(Runs.get()::remove);
  }

  private void removeFinished() {
    if (MessageDialog.openConfirm(
        site.getShell(),
        "Remove Runs",
        "Remove all finished runs? Operator files stay as they are.")) {
      Runs.get().entries().stream()
          .filter(entry -> new Selection(List.of(entry)).active().isEmpty())
          .forEach(Runs.get()::remove);
    }
  }

  private void rename() {
    Entry entry = list.selection().entries().get(0);
    InputDialog dialog =
        new InputDialog(
            site.getShell(),
            "Rename Run",
            "&Name, as the list and the legends show it:",
            entry.name(),
            name -> name.isBlank() ? "Enter a name." : null);
    if (dialog.open() == Window.OK) {
      Runs.get().rename(entry, dialog.getValue().strip());
    }
  }

  private void openPreferences() {
    PreferencesUtil.createPreferenceDialogOn(
            site.getShell(), Plugin.ID + ".preferences", null, null)
        .open();
  }

  private void openFile() {
    list.selection().entries().stream()
        .findFirst()
        .ifPresent(entry -> Places.open(site.getPage(), entry.file()));
  }
}
