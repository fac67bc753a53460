package org.dsm.monotone.ui.editor;

import java.util.Optional;
import org.dsm.monotone.language.Builtins;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.assist.Completions;
import org.eclipse.jface.viewers.DelegatingStyledCellLabelProvider;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.SelectionChangedEvent;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.views.contentoutline.ContentOutlinePage;
import org.jspecify.annotations.Nullable;

/** Lists the definitions, and follows the caret. */
final class Outline extends ContentOutlinePage {
  private final OperatorEditor editor;
  private Program program;
  private boolean following;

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
    tree.setContentProvider(new Names());
    tree.setLabelProvider(new DelegatingStyledCellLabelProvider(new Labels()));
    tree.setInput(editor);
    tree.addOpenListener(event -> editor.getSite().getPage().activate(editor));
    refresh();
    followCaret();
  }

  /** Shows the last parse and its problems. */
  void refresh() {
    if (isShown()) {
      following = true;
      program = editor.analysis().lastProgram();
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
    getTreeViewer()
        .setSelection(
            new StructuredSelection(current.stream().map(d -> d.name().id()).toList()), true);
    following = false;
  }

  @Override
  public void selectionChanged(SelectionChangedEvent event) {
    super.selectionChanged(event);
    if (!following && event.getStructuredSelection().getFirstElement() instanceof String name) {
      editor
          .analysis()
          .program()
          .definition(name)
          .map(definition -> definition.name().span())
          .ifPresent(span -> editor.selectAndReveal(span.start(), span.length()));
    }
  }

  /** The elements are names, which outlive a parse, so the tree keeps its rows. */
  private final class Names implements ITreeContentProvider {
    @Override
    public Object[] getElements(Object input) {
      return program.definitions().stream().map(definition -> definition.name().id()).toArray();
    }

    @Override
    public Object[] getChildren(Object parent) {
      return new Object[0];
    }

    @Override
    public @Nullable Object getParent(Object element) {
      return null;
    }

    @Override
    public boolean hasChildren(Object element) {
      return false;
    }
  }

  private final class Labels extends LabelProvider
      implements DelegatingStyledCellLabelProvider.IStyledLabelProvider {
    @Override
    public StyledString getStyledText(Object element) {
      Definition definition = program.definition((String) element).orElseThrow();
      String body = Completions.shorten(program.textOf(definition.body().span()));
      return new StyledString(definition.head()).append(" = " + body, Highlighter.DETAIL);
    }

    @Override
    public Image getImage(Object element) {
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
