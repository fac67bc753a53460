package org.dsm.monotone.ui.editor;

import java.util.List;
import java.util.Optional;
import org.dsm.monotone.language.Builtins;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.assist.Completions;
import org.eclipse.jface.viewers.DelegatingStyledCellLabelProvider;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.SelectionChangedEvent;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.jface.viewers.TreePath;
import org.eclipse.jface.viewers.TreeSelection;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.views.contentoutline.ContentOutlinePage;

/** Lists the definitions, and follows the caret. */
final class Outline extends ContentOutlinePage {
  private final OperatorEditor editor;
  private final OutlineRows rows = new OutlineRows();
  private Program program;
  private boolean following;
  private ISelection known = TreeSelection.EMPTY;

  Outline(OperatorEditor editor) {
    this.editor = editor;
    this.program = editor.analysis().lastProgram();
  }

  @Override
  protected int getTreeStyle() {
    return SWT.SINGLE | SWT.H_SCROLL | SWT.V_SCROLL;
  }

  @Override
  public void createControl(Composite parent) {
    super.createControl(parent);
    TreeViewer tree = getTreeViewer();
    tree.setUseHashlookup(true);
    tree.setContentProvider(rows);
    tree.setLabelProvider(new DelegatingStyledCellLabelProvider(new Labels()));
    tree.setInput(editor);
    tree.addOpenListener(
        event -> {
          revealSelected();
          editor.getSite().getPage().activate(editor);
        });
    refresh();
    followCaret();
  }

  /** Shows the last parse and its problems. */
  void refresh() {
    if (isShown()) {
      following = true;
      program = editor.analysis().lastProgram();
      rows.show(program);
      getTreeViewer().refresh();
      following = false;
    }
  }

  private boolean isShown() {
    return getControl() != null && !getControl().isDisposed();
  }

  /** Selects the definition that the caret is in. */
  void followCaret() {
    if (!isShown()) {
      return;
    }
    following = true;
    Optional<Definition> current = program.definitionAt(Regions.selection(editor.viewer()).start());
    TreeViewer tree = getTreeViewer();
    Optional<TreePath> path = current.map(rows::pathTo);
    // Groups that the caret has left are closed, or their rows would pile up.
    if (path.isPresent()
        && path.get().getSegmentCount() > 1
        && !tree.getExpandedState(path.get().getParentPath())) {
      tree.collapseAll();
      tree.expandToLevel(path.get().getParentPath(), 1);
    }
    tree.setSelection(path.map(TreeSelection::new).orElseGet(TreeSelection::new), true);
    following = false;
  }

  @Override
  public void selectionChanged(SelectionChangedEvent event) {
    super.selectionChanged(event);
    // GTK reports the closing of a group later, as a choice of the row that is selected by then.
    boolean isNew = !event.getSelection().equals(known);
    known = event.getSelection();
    if (isNew && !following) {
      revealSelected();
    }
  }

  private void revealSelected() {
    if (getTreeViewer().getStructuredSelection().getFirstElement() instanceof String name) {
      editor
          .analysis()
          .program()
          .definition(name)
          .map(definition -> definition.name().span())
          .ifPresent(span -> editor.selectAndReveal(span.start(), span.length()));
    }
  }

  private final class Labels extends LabelProvider
      implements DelegatingStyledCellLabelProvider.IStyledLabelProvider {
    @Override
    public StyledString getStyledText(Object element) {
      if (element instanceof OutlineRows.Group group) {
        List<Definition> members = rows.members(group);
        return new StyledString(
            members.get(0).name().id() + " … " + members.get(members.size() - 1).name().id());
      }
      Definition definition = program.definition((String) element).orElseThrow();
      String body = Completions.shorten(program.textOf(definition.body().span()));
      return new StyledString(definition.head()).append(" = " + body, Highlighter.DETAIL);
    }

    @Override
    public Image getImage(Object element) {
      if (element instanceof OutlineRows.Group group) {
        List<Definition> members = rows.members(group);
        return editor.imageFor(
            "operator-file",
            new Span(members.get(0).span().start(), members.get(members.size() - 1).span().end()));
      }
      Definition definition = program.definition((String) element).orElseThrow();
      String icon = definition.parameters().isEmpty() ? "definition" : "function";
      if (program.namesPlaces(definition)) {
        icon = "coordinate";
      } else if (definition.parameters().isEmpty()
          && Builtins.setting((String) element).isPresent()) {
        icon = "setting";
      }
      return editor.imageFor(icon, definition.span());
    }
  }
}
