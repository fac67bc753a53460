package org.dsm.monotone.ui.editor;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.assist.Snippet;
import org.dsm.monotone.ui.Plugin;
import org.dsm.monotone.uitests.Workbench;
import org.dsm.monotone.uitests.WorkbenchTest;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.IDE;

/** A test of the editor in the real workbench. Texts mark the caret or the selection «so». */
abstract class EditorFixture extends WorkbenchTest {
  static final String GRID = "x = grid(0, 1, 3)\n";
  static final String CSV = "x,f,volts\n0,1,1\n0.5,2,2\n1,3,3\n";

  private OperatorEditor opened;

  OperatorEditor editor() {
    return opened;
  }

  void open(String marked) throws CoreException {
    Snippet source = Snippet.of(marked);
    show(Workbench.open(file("test.meq", source.text())));
    source.blanks().forEach(span -> opened.selectAndReveal(span.start(), span.length()));
  }

  void openAtOnce(IFile file) {
    try {
      opened = (OperatorEditor) IDE.openEditor(Workbench.page(), file);
    } catch (PartInitException e) {
      throw new AssertionError(e);
    }
  }

  void show(IEditorPart part) {
    opened = assertInstanceOf(OperatorEditor.class, part);
    awaitChecks();
  }

  void awaitChecks() {
    Workbench.waitUntil("the text is checked", () -> opened.analysis().isSettled());
  }

  IDocument document() {
    return opened.viewer().getDocument();
  }

  StyledText widget() {
    return opened.viewer().getTextWidget();
  }

  /** Returns the text with the selection marked. */
  String marked() {
    Span selection = Regions.selection(opened.viewer());
    return new StringBuilder(document().get())
        .insert(selection.end(), '»')
        .insert(selection.start(), '«')
        .toString();
  }

  int caret() {
    return Regions.selection(opened.viewer()).start();
  }

  void type(String keys) {
    for (char key : keys.toCharArray()) {
      Event event = new Event();
      event.character = key;
      event.keyCode = key < ' ' ? key : 0;
      widget().notifyListeners(SWT.KeyDown, event);
    }
  }

  void command(String name) throws CommandException {
    Workbench.execute(Plugin.EDITOR_ID + "." + name);
  }

  /** Returns the annotations that pass a test, in the order of the text. */
  List<Annotation> annotations(Predicate<Annotation> wanted) {
    IAnnotationModel model = opened.viewer().getAnnotationModel();
    List<Annotation> all = new ArrayList<>();
    model.getAnnotationIterator().forEachRemaining(all::add);
    return all.stream()
        .filter(wanted)
        .sorted(Comparator.comparingInt(a -> model.getPosition(a).offset))
        .toList();
  }

  String textUnder(Annotation annotation) {
    Position position = opened.viewer().getAnnotationModel().getPosition(annotation);
    return document().get().substring(position.offset, position.offset + position.length);
  }

  List<Annotation> problemAnnotations() {
    return annotations(a -> a.getType().endsWith(".error") || a.getType().endsWith(".warning"));
  }

  /** Returns each error and warning in the editor as its code and the text that it underlines. */
  List<String> problems() {
    return problemAnnotations().stream()
        .map(a -> assertInstanceOf(Problem.class, a).diagnostic().code().id() + " " + textUnder(a))
        .toList();
  }

  /** Waits for a list of proposals, and picks the first whose label starts so. */
  void pick(String label) {
    Workbench.waitUntil(label + " is proposed", () -> proposal(label).isPresent());
    TableItem item = proposal(label).orElseThrow();
    item.getParent().setSelection(item);
    item.getParent().notifyListeners(SWT.DefaultSelection, new Event());
  }

  private Optional<TableItem> proposal(String label) {
    return Stream.of(widget().getShell().getShells())
        .flatMap(shell -> Workbench.find(shell, org.eclipse.swt.widgets.Table.class).stream())
        .flatMap(table -> Stream.of(table.getItems()))
        .filter(item -> item.getText().startsWith(label))
        .findFirst();
  }
}
