package org.dsm.monotone.ui.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.uitests.Workbench;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.jface.text.codemining.ICodeMining;
import org.eclipse.jface.text.source.ISourceViewer;
import org.jfree.chart.swt.ChartComposite;
import org.jfree.data.xy.XYDataset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AssistTest extends EditorFixture {
  private void complete(String label) {
    editor().operate(ISourceViewer.CONTENTASSIST_PROPOSALS);
    pick(label);
  }

  private void fix(String label) {
    editor().operate(ISourceViewer.QUICK_ASSIST);
    pick(label);
  }

  private RichText hover() {
    Hover hover = new Hover(editor());
    IRegion region = hover.getHoverRegion(editor().viewer(), caret());
    CompletableFuture<RichText> text =
        CompletableFuture.supplyAsync(() -> hover.getHoverInfo2(editor().viewer(), region));
    Workbench.waitUntil("the hover is ready", text::isDone);
    return text.join();
  }

  private void awaitHover(String part) {
    Workbench.waitUntil("the hover says " + part, () -> hover().toString().contains(part));
  }

  private List<ICodeMining> minings() {
    return List.copyOf(
        new SolveMinings(editor()).provideCodeMinings(editor().viewer(), null).join());
  }

  @Test
  void aNewcomerGetsFromAnEmptyFileToASolvedEquation() throws CoreException {
    open("«»");
    assertEquals(List.of(), problems());
    assertTrue(EmptyHint.text().contains("Space"));
    complete("integral equation");
    assertTrue(marked().contains("grid(«0», 1, 200)"), marked());
    type("\t\t60");
    awaitChecks();
    assertTrue(document().get().contains("grid(0, 1, 60)"), marked());
    assertEquals(List.of(), problems());
    ICodeMining solve = minings().get(0);
    assertEquals("▶ Solve", solve.getLabel());
    assertEquals(document().get().indexOf("\nF(u)") + 1, solve.getPosition().offset);
    solve.getAction().accept(null);
    Workbench.waitUntil(
        "the outcome shows", () -> minings().get(1).getLabel().startsWith("Converged"));
    assertEquals("monotone", minings().get(2).getLabel());
  }

  @Test
  void completesABuiltinWithItsBlanks() throws CoreException {
    open("F(u) = integ«»");
    complete("integral(g, y)");
    assertEquals("F(u) = integral(«g», y)", marked());
  }

  @Test
  void leadsFromASettingToItsOptions() throws CoreException {
    open("F(u) = u\nmeth«»");
    complete("method");
    pick("newton");
    assertEquals("F(u) = u\nmethod = newton«»", marked());
  }

  @Test
  void completesPathsAndColumns() throws CoreException {
    project.getFolder("data").create(true, true, null);
    file("data/run 1.csv", CSV);
    open("f = fil«»");
    complete("file(path)");
    pick("data/");
    pick("data/run 1.csv");
    type("\", col");
    complete("column");
    pick("volts");
    assertEquals("f = file(\"data/run 1.csv\", column = \"volts\"«»)", marked());
  }

  @Test
  void aQuickFixIsOneStepOfUndo() throws CoreException {
    String text = GRID + "f = 1\ng = u^3\nF(u) = g";
    open(text.replace("g =", "«»g ="));
    fix("Make 'u' a parameter");
    assertEquals(GRID + "f = 1\ng(u) = u^3\nF(u) = g(u)", document().get());
    editor().operate(ITextOperationTarget.UNDO);
    assertEquals(text, document().get());
  }

  @Test
  void numericProblemsHaveFixesToo() throws CoreException {
    open(GRID + "F(u) = u\nf = 1\nnoise = 0.«»01");
    List<String> labels =
        editor().analysis().problemsAt(Span.at(caret())).get(0).diagnostic().fixes().stream()
            .map(Fix::label)
            .toList();
    assertEquals(List.of("ambiguous-noise 0.01"), problems());
    fix(labels.get(0));
    awaitChecks();
    assertEquals(List.of(), problems());
  }

  @Test
  void aPastedScriptIsTranslatedInOneStep() throws CoreException {
    open("x = «»linspace(0, 1, 3);\nF = @(u) u.^3;\nf = ones(3, 1);");
    fix("Translate the whole file");
    assertEquals(GRID + "F(u) = u^3\nf = 1", document().get());
  }

  @Test
  void anOperatorWithTheWrongSignIsMarkedAndTurned() throws CoreException {
    open(GRID + "«»F(u) = -u^3\nf = 1\nmethod = gradient");
    assertEquals(List.of("not-monotone F"), problems());
    assertEquals("not monotone", minings().get(1).getLabel());
    fix("Change the sign");
    awaitChecks();
    assertEquals(GRID + "F(u) = u^3\nf = -1\nmethod = gradient", document().get());
    assertEquals(List.of(), problems());
  }

  @Test
  void theHoverOfAnOperatorNamesItsStructureAndVerdict() throws CoreException {
    open("x = grid(0, 1, 500)\n«»F(u) = integral(exp(-abs(y - x)) * u(y), y)\nf = 1");
    awaitHover("F′(u)h = integral(");
    awaitHover("sweeps");
    awaitHover("Monotone (proved)");
  }

  @Test
  void theHoverOfAPathSaysHowTheFileWasRead() throws CoreException {
    file("d.csv", "x;f\n0;1,5\n0,5;2,5\n1;3,5\n");
    open(GRID + "F(u) = u\nf = file(\"«»d.csv\")\nnoise = none");
    awaitHover("semicolon");
    awaitHover("decimal comma");
  }

  @ParameterizedTest
  @CsvSource({"12", "-1.50", "1e-3"})
  void theHoverOfAPlainNumberSaysItOnce(String number) throws CoreException {
    open(GRID + "«»tau = " + number + " # lag\nF(u) = tau * u\nf = 1");
    assertEquals("tau = " + number + "\n\nlag", hover().toString());
  }

  @Test
  void aProblemsHoverLinksToItsFix() throws CoreException {
    open("F(u) = si«»ne(u)");
    assertTrue(hover().toString().startsWith("'sine' is not defined. Did you mean 'sin'?"));
    hover().pieces().stream()
        .map(RichText.Piece::action)
        .filter(Objects::nonNull)
        .findFirst()
        .orElseThrow()
        .run();
    assertEquals("F(u) = sin(u)", document().get());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      value = {
        "sinc => sin(πs) / (πs)",
        "width * => 0.25",
        "d.csv => 3 rows",
        "F(u) => u^2",
        "column => by name or by number"
      })
  void hoverExplains(String place, String expected) throws CoreException {
    file("d.csv", CSV);
    String text =
        GRID
            + "width = 1 / 4\nF(u) = width * sinc(x) * u + u^3\nf = file(\"d.csv\", column = \"f\")";
    open(text.replace(place, "«»" + place));
    awaitHover(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fi«»le(\"d.csv\"", "file(\"d.«»csv\""})
  void theHoverOfAFilePlotsItBeforeThereIsAnF(String call) throws CoreException {
    file("d.csv", CSV);
    open(GRID + "f = " + call + ", column = \"volts\")");
    InfoControl control =
        (InfoControl) InfoControl.CREATOR.createInformationControl(widget().getShell());
    try {
      control.setInput(hover());
      Supplier<List<ChartComposite>> charts =
          () ->
              Stream.of(widget().getShell().getShells())
                  .flatMap(shell -> Workbench.find(shell, ChartComposite.class).stream())
                  .toList();
      Workbench.waitUntil("the data is plotted", () -> !charts.get().isEmpty());
      XYDataset plotted = charts.get().get(0).getChart().getXYPlot().getDataset();
      assertEquals(0.5, plotted.getXValue(0, 1));
      assertEquals(2, plotted.getYValue(0, 1));
    } finally {
      control.dispose();
    }
  }

  @Test
  void aBareNoiseIsFirstOfferedAsWhatFitsTheData() throws CoreException {
    Random noise = new Random(1);
    file(
        "d.csv",
        IntStream.range(0, 100)
            .mapToObj(i -> 60 + 0.25 * noise.nextGaussian() + "\n")
            .collect(Collectors.joining()));
    open("x = grid(0, 198, 100)\nF(u) = u\nf = file(\"d.csv\")\nnoise = 0.«»25");
    hover().pieces().stream()
        .map(RichText.Piece::action)
        .filter(Objects::nonNull)
        .findFirst()
        .orElseThrow()
        .run();
    assertTrue(document().get().endsWith("sigma(0.25)"), document().get());
  }
}
