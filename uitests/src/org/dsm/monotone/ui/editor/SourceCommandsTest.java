package org.dsm.monotone.ui.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dsm.monotone.language.assist.Style;
import org.dsm.monotone.uitests.Workbench;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.resource.ColorRegistry;
import org.eclipse.jface.text.link.LinkedModeModel;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.junit.jupiter.api.Test;

class SourceCommandsTest extends EditorFixture {
  @Test
  void goesToADefinitionAndToADataFile() throws Exception {
    file("d.csv", CSV);
    open("F(u) = «»k(u)\nk(s) = s\nf = file(\"d.csv\")");
    command("openDefinition");
    assertTrue(marked().contains("\n«k»(s)"), marked());
    editor().selectAndReveal(document().get().indexOf("d.csv"), 0);
    command("openDefinition");
    assertEquals("d.csv", Workbench.page().getActiveEditor().getTitle());
  }

  @Test
  void marksOccurrences() throws CoreException {
    open("w = 1\nk(w) = w\nF(u) = «»w * k(w) * u");
    Workbench.waitUntil(
        "occurrences show",
        () -> annotations(a -> a.getType().equals(OccurrenceMarks.READ)).size() == 2);
    assertEquals(1, annotations(a -> a.getType().equals(OccurrenceMarks.DECLARED)).size());
  }

  @Test
  void renamesInPlace() throws Exception {
    open("w = 1\nk(w) = w\nF(u) = «»w * k(w) * u");
    command("rename");
    typeNewName("rate");
    assertEquals("rate = 1\nk(w) = w\nF(u) = rate * k(rate) * u", document().get());
  }

  @Test
  void takesBackARenameThatChangesAMeaning() throws Exception {
    String text = "gain = 1\nF(u) = integral(gain * u(y), y)";
    open("«»" + text);
    command("rename");
    typeNewName("y");
    assertEquals(text, document().get());
  }

  @Test
  void togglesCommentsAndFormats() throws Exception {
    open("F(u)=«u^3+u\nf»=1\n");
    command("toggleComment");
    assertEquals("# F(u)=u^3+u\n# f=1\n", document().get());
    command("toggleComment");
    editor().selectAndReveal(0, 0);
    command("format");
    assertEquals("F(u) = u^3 + u\nf = 1\n", document().get());
  }

  @Test
  void matchesBracketsPastThoseInText() throws Exception {
    open("f = file(«»\"a).csv\", # (\n  column = (1))");
    command("matchingBracket");
    assertTrue(marked().endsWith("(1))«»"), marked());
    command("matchingBracket");
    assertTrue(marked().startsWith("f = file(«»"), marked());
  }

  @Test
  void closesBracketsWithoutGettingInTheWay() throws CoreException {
    open("«»");
    type("f = file(\"a");
    assertEquals("f = file(\"a«»\")", marked());
    type("(1).csv\") * [[1, 2],\r[3, (4)]] # (\rk = (\b");
    assertEquals("f = file(\"a(1).csv\") * [[1, 2],\n[3, (4)]] # (\nk = «»", marked());
  }

  @Test
  void theOutlineListsDefinitionsAndLeadsToThem() throws CoreException {
    IViewPart view = Workbench.page().showView(IPageLayout.ID_OUTLINE);
    try {
      open(GRID + "F(u) = u^3\nf = «»1");
      Tree tree = (Tree) editor().getAdapter(IContentOutlinePage.class).getControl();
      assertEquals(
          List.of("x = grid(0, 1, 3)", "F(u) = u^3", "f = 1"),
          Stream.of(tree.getItems()).map(TreeItem::getText).toList());
      Workbench.waitUntil(
          "it follows the caret",
          () -> List.of(tree.getSelection()).equals(List.of(tree.getItem(2))));
      tree.setSelection(tree.getItem(1));
      tree.notifyListeners(SWT.Selection, new Event());
      assertTrue(marked().contains("«F»(u)"), marked());
    } finally {
      Workbench.page().hideView(view);
    }
  }

  @Test
  void coloursComeFromTheThemeAndFollowIt() throws CoreException {
    open(GRID + "F(w) = sin(w) # note");
    ColorRegistry colors =
        PlatformUI.getWorkbench().getThemeManager().getCurrentTheme().getColorRegistry();
    Map<String, Style> styles =
        Map.of(
            "x",
            Style.COORDINATE,
            "3",
            Style.NUMBER,
            "F",
            Style.SETTING,
            "w",
            Style.UNKNOWN,
            "sin",
            Style.BUILTIN,
            "#",
            Style.COMMENT);
    styles.forEach(
        (word, style) ->
            assertEquals(colors.getRGB(Highlighter.colorId(style)), colorOf(word), word));
    String id = Highlighter.colorId(Style.BUILTIN);
    RGB usual = colors.getRGB(id);
    try {
      colors.put(id, new RGB(1, 2, 3));
      Workbench.waitUntil("the new colour shows", () -> colorOf("sin").equals(new RGB(1, 2, 3)));
    } finally {
      colors.put(id, usual);
    }
  }

  private void typeNewName(String name) {
    type(name + "\r");
    Workbench.waitUntil("renaming ends", () -> !LinkedModeModel.hasInstalledModel(document()));
    Workbench.settle();
  }

  private RGB colorOf(String word) {
    return widget().getStyleRangeAtOffset(document().get().indexOf(word)).foreground.getRGB();
  }
}
