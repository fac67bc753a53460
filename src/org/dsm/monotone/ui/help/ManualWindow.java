package org.dsm.monotone.ui.help;

import java.io.IOException;
import java.util.List;
import org.dsm.monotone.report.Product;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.ListViewer;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.SWTError;
import org.eclipse.swt.browser.Browser;
import org.eclipse.swt.browser.LocationListener;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;

/** The manual in a window of its own, for an Eclipse that has no help system. */
final class ManualWindow {
  static final String TITLE = Product.NAME + " Manual";
  private static final int WIDTH = 1100;

  private final Manual manual;
  private final List<Manual.Section> sections;
  private final SashForm panes;
  private final Browser browser;
  private final ListViewer found;
  private final Label count;

  private ManualWindow(Shell shell, Manual manual) throws IOException {
    this.manual = manual;
    sections = manual.sections();
    GridLayoutFactory.swtDefaults().numColumns(5).applyTo(shell);
    Button back = button(shell, "&Back");
    Button forward = button(shell, "&Forward");
    Button contents = button(shell, "&Contents");
    Text query = new Text(shell, SWT.SEARCH | SWT.ICON_SEARCH | SWT.ICON_CANCEL);
    query.setMessage("Search the manual");
    GridDataFactory.swtDefaults().hint(WIDTH / 4, SWT.DEFAULT).indent(12, 0).applyTo(query);
    count = new Label(shell, SWT.NONE);
    GridDataFactory.swtDefaults().align(SWT.FILL, SWT.CENTER).grab(true, false).applyTo(count);
    panes = new SashForm(shell, SWT.HORIZONTAL);
    GridDataFactory.fillDefaults().grab(true, true).span(5, 1).applyTo(panes);
    found = new ListViewer(panes, SWT.BORDER | SWT.SINGLE | SWT.V_SCROLL | SWT.H_SCROLL);
    found.setContentProvider(ArrayContentProvider.getInstance());
    found.setLabelProvider(LabelProvider.createTextProvider(row -> ((Manual.Section) row).title()));
    browser = new Browser(panes, SWT.NONE);
    panes.setWeights(30, 70);
    panes.setMaximizedControl(browser);

    back.setEnabled(false);
    forward.setEnabled(false);
    back.addListener(SWT.Selection, event -> browser.back());
    forward.addListener(SWT.Selection, event -> browser.forward());
    contents.addListener(SWT.Selection, event -> show(Manual.CONTENTS));
    browser.addLocationListener(
        LocationListener.changedAdapter(
            event -> {
              back.setEnabled(browser.isBackEnabled());
              forward.setEnabled(browser.isForwardEnabled());
            }));
    query.addListener(SWT.Modify, event -> search(query.getText()));
    query.addListener(SWT.DefaultSelection, event -> showBest());
    found.addSelectionChangedListener(
        event -> {
          if (event.getStructuredSelection().getFirstElement() instanceof Manual.Section section) {
            show(section.link());
          }
        });
    query.setFocus();
  }

  /**
   * Shows a page. The window is a child of the one that asks, so a modal dialog cannot block it.
   */
  static void open(Shell parent, String page) {
    try {
      Manual manual = Manual.unpack();
      if (!openInside(parent, manual, page) && !Program.launch(manual.address(page))) {
        MessageDialog.openInformation(
            parent,
            TITLE,
            "No web browser was found to show the manual, which is at\n\n" + manual.address(page));
      }
    } catch (IOException e) {
      MessageDialog.openError(parent, TITLE, "The manual could not be opened: " + e.getMessage());
    }
  }

  private static boolean openInside(Shell parent, Manual manual, String page) throws IOException {
    for (Shell shell : parent.getShells()) {
      if (shell.getData() instanceof ManualWindow window) {
        window.show(page);
        shell.setActive();
        return true;
      }
    }
    Shell shell = new Shell(parent, SWT.SHELL_TRIM);
    try {
      ManualWindow window = new ManualWindow(shell, manual);
      shell.setData(window);
      window.show(page);
    } catch (SWTError noWebEngine) {
      return false;
    } finally {
      if (shell.getData() == null) {
        shell.dispose();
      }
    }
    Rectangle screen = parent.getMonitor().getClientArea();
    shell.setText(TITLE);
    shell.setSize(Math.min(WIDTH, screen.width), screen.height * 4 / 5);
    shell.open();
    return true;
  }

  private static Button button(Composite parent, String label) {
    Button button = new Button(parent, SWT.PUSH);
    button.setText(label);
    return button;
  }

  private void show(String link) {
    browser.setUrl(manual.address(link));
  }

  private void search(String query) {
    List<Manual.Section> hits = Manual.search(sections, query);
    found.setSelection(StructuredSelection.EMPTY);
    found.setInput(hits);
    panes.setMaximizedControl(query.isBlank() ? browser : null);
    count.setText(
        query.isBlank()
            ? ""
            : hits.isEmpty() ? "No section has all of these words." : hits.size() + " found");
  }

  private void showBest() {
    Object best = found.getElementAt(0);
    if (best != null) {
      found.setSelection(new StructuredSelection(best));
    }
  }
}
