package org.dsm.monotone.ui.view;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dsm.monotone.ui.Icons;
import org.dsm.monotone.ui.run.Entry;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.Runs;
import org.dsm.monotone.ui.run.SweepRuns;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.PixelConverter;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.jface.resource.ResourceManager;
import org.eclipse.jface.viewers.ColumnLabelProvider;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.jface.viewers.TreeViewerColumn;
import org.eclipse.jface.viewers.ViewerCell;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Tree;
import org.jspecify.annotations.Nullable;

/** The list of runs. A sweep's runs are its children, which makes the list its table too. */
final class RunList {

  private final TreeViewer viewer;
  private Map<RunColumn, Integer> fittedTo = Map.of();

  RunList(Composite parent) {
    viewer =
        new TreeViewer(
            parent, SWT.BORDER | SWT.MULTI | SWT.FULL_SELECTION | SWT.H_SCROLL | SWT.V_SCROLL);
    viewer.getTree().setHeaderVisible(true);
    viewer.setUseHashlookup(true);
    viewer.setContentProvider(new Contents());
    viewer.getTree().addListener(SWT.MouseMove, event -> describe(new Point(event.x, event.y)));
    ResourceManager images =
        new LocalResourceManager(JFaceResources.getResources(), viewer.getTree());
    for (RunColumn column : RunColumn.values()) {
      TreeViewerColumn shown = new TreeViewerColumn(viewer, column.alignment);
      shown.getColumn().setText(column.title);
      shown.setLabelProvider(new Labels(column, images));
    }
    viewer.getTree().addListener(SWT.Resize, event -> fitColumns());
    viewer.setInput(Runs.get());
    viewer.addSelectionChangedListener(event -> measure());
  }

  /**
   * The system's tooltip, because JFace's is a shell. On GTK, a dialog that a key opens while that
   * shows never gets Enter, Esc or Tab.
   */
  private void describe(Point mouse) {
    ViewerCell cell = viewer.getCell(mouse);
    String text =
        cell == null || cell.getColumnIndex() != RunColumn.NAME.ordinal()
            ? null
            : LegacyActionTools.escapeMnemonics(RunColumn.describe((Entry) cell.getElement()));
    if (!Objects.equals(text, viewer.getTree().getToolTipText())) {
      viewer.getTree().setToolTipText(text);
    }
  }

  /** Leaves out the columns that do not fit, because a number that is cut off reads as another. */
  private void fitColumns() {
    Tree tree = viewer.getTree();
    PixelConverter pixels = new PixelConverter(tree);
    int name = pixels.convertWidthInCharsToPixels(fittedTo.getOrDefault(RunColumn.NAME, 0));
    int free = tree.getClientArea().width;
    for (RunColumn column : RunColumn.BY_IMPORTANCE) {
      int wanted = pixels.convertWidthInCharsToPixels(fittedTo.getOrDefault(column, 0));
      int width = wanted <= free - name ? wanted : 0;
      tree.getColumn(column.ordinal()).setWidth(width);
      free -= width;
    }
    tree.getColumn(RunColumn.NAME.ordinal()).setWidth(free);
  }

  /** Catches up with the runs. Columns that the user has resized stay, unless others are needed. */
  void refresh() {
    viewer.refresh();
    measure();
  }

  /** A column that the selected runs leave empty gets no room, whatever older runs have in it. */
  private void measure() {
    List<Run> runs = new Selection(Runs.get().entries()).runs();
    List<Run> shown = selection().solved();
    Map<RunColumn, Integer> needs = new EnumMap<>(RunColumn.class);
    for (RunColumn column : RunColumn.values()) {
      needs.put(
          column,
          !shown.isEmpty() && column.charactersFor(shown) == 0 ? 0 : column.charactersFor(runs));
    }
    if (!needs.equals(fittedTo)
        && (fittedTo.isEmpty() || !shown.isEmpty() || selection().active().isEmpty())) {
      fittedTo = needs;
      fitColumns();
    }
  }

  TreeViewer viewer() {
    return viewer;
  }

  Selection selection() {
    return Selection.of(viewer.getSelection());
  }

  void select(List<Entry> entries) {
    viewer.refresh();
    // A series has a table of its own, and may be long.
    entries.stream()
        .filter(entry -> entry instanceof SweepRuns sweep && !sweep.isSeries())
        .forEach(entry -> viewer.setExpandedState(entry, true));
    viewer.setSelection(new StructuredSelection(entries), true);
  }

  private static final class Contents implements ITreeContentProvider {
    @Override
    public Object[] getElements(Object input) {
      return Runs.get().entries().toArray();
    }

    @Override
    public Object[] getChildren(Object parent) {
      return parent instanceof SweepRuns sweep ? sweep.runs().toArray() : new Object[0];
    }

    @Override
    public @Nullable Object getParent(Object element) {
      return element instanceof Run run && run.slot() != null ? run.entry() : null;
    }

    @Override
    public boolean hasChildren(Object element) {
      return element instanceof SweepRuns;
    }
  }

  private static final class Labels extends ColumnLabelProvider {
    private final RunColumn column;
    private final ResourceManager images;

    Labels(RunColumn column, ResourceManager images) {
      this.column = column;
      this.images = images;
    }

    @Override
    public String getText(Object element) {
      return column.text((Entry) element);
    }

    @Override
    public @Nullable Image getImage(Object element) {
      return column == RunColumn.NAME
          ? images.get(Icons.descriptor(Standing.of(((Entry) element).runs()).icon()))
          : null;
    }
  }
}
