package org.dsm.monotone.ui.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.uitests.Workbench;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.junit.jupiter.api.Test;

/** The work of the UI thread must not grow with the file. */
class LongFileTest extends EditorFixture {
  static String text(int definitions) {
    return IntStream.range(0, definitions)
        .mapToObj(i -> "a" + i + " = " + i + " * rate\n")
        .collect(Collectors.joining("", "rate = 2\n" + GRID + "F(u) = u\n", "f = 1"));
  }

  private static long rows(TreeItem[] items) {
    return items.length + Stream.of(items).mapToLong(item -> rows(item.getItems())).sum();
  }

  @Test
  void theOutlineReachesAnyDefinitionWithFewRows() throws CoreException {
    IViewPart view = Workbench.page().showView(IPageLayout.ID_OUTLINE);
    try {
      open(text(20_000));
      Tree tree = (Tree) editor().getAdapter(IContentOutlinePage.class).getControl();
      for (String name : List.of("a19999", "a7", "a12345", "a9000", "a300")) {
        editor().selectAndReveal(document().get().indexOf(name + " ="), 0);
        Workbench.waitUntil(
            name + " is selected",
            () ->
                Stream.of(tree.getSelection())
                    .anyMatch(row -> row.getText().startsWith(name + " =")));
        assertTrue(rows(tree.getItems()) < 5 * OutlineRows.MOST_CHILDREN);
      }
      assertEquals("rate … a9996", tree.getItem(0).getText());

      document().set(text(2));
      awaitChecks();
      assertEquals(6, rows(tree.getItems()));
    } finally {
      Workbench.page().hideView(view);
    }
  }

  @Test
  void whereverTheViewGoesItsLinesAreColouredAndFewOthers() throws CoreException {
    open(text(20_000));
    for (String number : List.of("19999", "7", "12345")) {
      int offset = document().get().indexOf(number + " * rate");
      editor().selectAndReveal(offset, 0);
      Workbench.waitUntil(number + " is coloured", () -> isColoured(offset));
    }
    assertFalse(isColoured(document().get().indexOf("5000 * rate")));
  }

  @Test
  void linesThatADeletionOrAnInsertionBringsInAreColoured() throws Exception {
    open(text(2_000));
    int from = document().get().indexOf("a3 =");
    document().replace(from, document().get().indexOf("a1500 =") - from, "");
    Workbench.settle();
    assertTrue(isColoured(document().get().indexOf("1501 * rate")));

    document().replace(from, 0, "# far below\n".repeat(1_000) + "b = 4242\n");
    int offset = document().get().indexOf("4242");
    editor().selectAndReveal(offset, 0);
    Workbench.waitUntil("the inserted line is coloured", () -> isColoured(offset));
  }

  @Test
  void theLineAboveFGoesWhenTheFileGrowsLong() throws Exception {
    open(text(SolveMinings.MOST_LINES - 5));
    int line = document().getLineOfOffset(document().get().indexOf("F(u)"));
    Workbench.waitUntil("it shows", () -> widget().getLineVerticalIndent(line) > 0);
    document().replace(document().getLength(), 0, "\n".repeat(5));
    Workbench.waitUntil("it has gone", () -> widget().getLineVerticalIndent(line) == 0);
  }

  @Test
  void commandsWaitForTheParseWithoutHoldingTheUiThread() throws Exception {
    open(text(5_000));
    editor().selectAndReveal(document().getLength(), 0);
    type("+rat");
    editor().operate(ISourceViewer.QUICK_ASSIST);
    pick("Change to");
    command("format");
    assertTrue(document().get().endsWith("f = 1+rate"));
    Workbench.waitUntil("it is formatted", () -> document().get().contains("f = 1 + rate"));

    editor().selectAndReveal(document().get().lastIndexOf("rate"), 0);
    command("openDefinition");
    Workbench.waitUntil("the definition is selected", () -> caret() == 0);
  }

  private boolean isColoured(int offset) {
    StyleRange style = widget().getStyleRangeAtOffset(offset);
    return style != null && style.foreground != null;
  }

  @Test
  void onlyTheNearestUsesOfACommonNameAreMarked() throws CoreException {
    open(text(2_000));
    int offset = document().get().indexOf("rate\na1001");
    editor().selectAndReveal(offset, 0);
    Predicate<Annotation> isMark = mark -> mark.getType().equals(OccurrenceMarks.READ);
    Workbench.waitUntil(
        "the uses are marked", () -> annotations(isMark).size() == OccurrenceMarks.MOST_MARKS);
    Annotation middle = annotations(isMark).get(OccurrenceMarks.MOST_MARKS / 2);
    assertEquals(offset, editor().viewer().getAnnotationModel().getPosition(middle).offset);
  }
}
