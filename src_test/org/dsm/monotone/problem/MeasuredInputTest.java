package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Severity;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.problem.model.MissingTerms;
import org.dsm.monotone.problem.model.Model;
import org.dsm.monotone.problem.settings.Collector;
import org.dsm.monotone.problem.settings.Settings;
import org.dsm.monotone.solver.Bounds;
import org.dsm.monotone.space.Axis;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reading measured data: samples, gaps, stated errors, bounds, and what can be wrong with them. */
class MeasuredInputTest {
  private static final String SAMPLED =
      "x = grid(0, 1, 5); t = samples(file('m.csv', column = 't')); ";
  private static final double GAP = Double.NaN;

  @TempDir Path directory;

  @BeforeEach
  void writeFiles() throws IOException {
    Files.writeString(
        directory.resolve("m.csv"),
        "t,f,g,s,lost\n0.5,1,5,0.1,NA\n0.25,,6,,NA\n0.5,3,#N/A,0.3,NA\n1,4,-8,0.4,NA\n");
    Files.writeString(directory.resolve("even.csv"), "x,f\n0,1\n0.5,NaN\n1,3\n");
    Files.writeString(directory.resolve("minutes.csv"), "t,f\n60,1\n120,2\n180,3\n");
    Files.writeString(directory.resolve("plane.csv"), "1,2,3\n4,NaN,6\n");
  }

  private Model model(Program program) {
    return new Model(program, directory, () -> false);
  }

  private static Program parse(String text) {
    return Program.parse(text.replace("; ", "\n"));
  }

  private double[] data(String text) {
    Program program = parse(text);
    return model(program).data(program.definition("f").orElseThrow().body());
  }

  private Settings settings(String text) {
    Program program = parse(text);
    Collector collector = new Collector();
    Settings settings = Settings.read(program, model(program), collector);
    assertEquals(List.of(), collector.inTextOrder());
    return settings;
  }

  private List<Diagnostic> errors(String text) {
    Program program = parse(text);
    Collector collector = new Collector();
    Loader loader = new Loader(program, model(program), collector);
    loader.pose(loader.subject());
    return collector.inTextOrder().stream()
        .filter(found -> found.severity() == Severity.ERROR)
        .toList();
  }

  @Test
  void missingCellsStayMissingThroughArithmetic() {
    assertArrayEquals(
        new double[] {1, GAP, 3, 4}, data(SAMPLED + "F(u) = u(t); f = file('m.csv')"));
    assertArrayEquals(
        new double[] {0, GAP, 1.5, 4},
        data(
            SAMPLED
                + "F(u) = u(t); raw = file('m.csv', column = 'f'); f(t) = if(raw > 2, raw * t, 0)"));
    assertArrayEquals(
        new double[] {2, GAP, 6}, data("x = grid(0, 1, 3); F(u) = u; f = 2 * file('even.csv')"));
    assertArrayEquals(
        new double[] {1, 2, 3, 4, GAP, 6},
        data("x = grid(0, 1, 2); y = grid(0, 1, 3); F(u) = u; f = file('plane.csv')"));
  }

  @Test
  void aColumnWithGapsIsNotPassedOverInAFileWithoutNames() throws IOException {
    Files.writeString(directory.resolve("bare.csv"), "0,NA\n0.5,2\n1,3\n");
    assertArrayEquals(
        new double[] {GAP, 2, 3},
        data(
            "x = grid(0, 1, 9); t = samples(file('bare.csv')); F(u) = u(t); f = file('bare.csv')"));
    assertArrayEquals(
        new double[] {GAP, 2, 3}, data("x = grid(0, 1, 3); F(u) = u; f = file('bare.csv')"));
  }

  @Test
  void eachEquationHasItsData() {
    String two = SAMPLED + "F(u) = [u(t), 2 * u(t)]; ";
    assertArrayEquals(
        new double[] {1, GAP, 3, 4, -5, -6, GAP, 8},
        data(two + "f = [file('m.csv', column = 'f'), -file('m.csv', column = 'g')]"));
    assertArrayEquals(
        new double[] {1, 2, 3, 4, 5, 6, 7, 8}, data(two + "f = [[1, 2, 3, 4], [5, 6, 7, 8]]"));
    assertArrayEquals(new double[] {1, 1, 1, 1, 2, 2, 2, 2}, data(two + "f = [1, 2]"));
    assertArrayEquals(
        new double[] {1.5, 1.25, 1.5, 2, 2, 1.5, 2, 3}, data(two + "exact = x; f = F(exact) + 1"));
  }

  @Test
  void statedErrorsHaveAnEntryForEachSample() {
    String one = SAMPLED + "F(u) = u(t); f = file('m.csv'); ";
    double typical = Math.sqrt(0.26 / 3);
    assertArrayEquals(
        new double[] {0.1, typical, 0.3, 0.4},
        settings(one + "noise = sigma(file('m.csv', column = 's'))").deviations(),
        1e-15);
    assertNull(settings(one + "noise = sigma(0.1)").deviations());
    String two = SAMPLED + "F(u) = [u(t), u(t)]; f = [t, t]; ";
    assertArrayEquals(
        new double[] {1, 1, 1, 1, 2, 2, 2, 2},
        settings(two + "noise = sigma([1, 2])").deviations());
    assertArrayEquals(
        new double[] {1, 0.5, 1, 2, 1, 0.5, 1, 2},
        settings(two + "noise = sigma(2 * t)").deviations());
  }

  @Test
  void boundsMayBeFormulas() {
    Bounds bounds = settings("x = grid(0, 1, 3); bounds = between(x, if(x > 0, 1, inf))").bounds();
    assertArrayEquals(new double[] {0, 0.5, 1}, bounds.lower());
    assertArrayEquals(new double[] {Double.POSITIVE_INFINITY, 1, 1}, bounds.upper());
    assertEquals("between(x, if(x > 0, 1, inf))", bounds.formula());
  }

  @Test
  void aPenaltyMayBeSetByHand() {
    assertEquals(3, settings("smoothness = matern(1.5, 0.2, 3)").smoothness().get("penalty"));
  }

  @Test
  void namesOfOneSOwnHideTheNewBuiltins() {
    String line = "x = grid(0, 1, 3); F(u) = u; ";
    assertArrayEquals(new double[] {2, 2, 2}, data(line + "unknown = 2; c = unknown; f = c"));
    assertArrayEquals(
        new double[] {1, 0.5, 0}, data(line + "samples = x; g = samples(1 - x); f = g"));
    assertArrayEquals(
        new double[] {6, 6, 6},
        data(line + "loggrid(a, b, n) = a + b + n; g = loggrid(1, 2, 3); f = g"));
    assertArrayEquals(
        new double[] {0, 0.5, 1}, data("grid = 3; x = grid(0, 1, grid); F(u) = u; f = x"));
    assertArrayEquals(
        new double[] {0, 1},
        data(
            line.replace("= u;", "= u(t);")
                + "samples = 2; t = samples(grid(0, 1, samples)); f = t"));
    assertEquals(
        "matern",
        settings(line + "sparse = matern(0.5, 1); smoothness = sparse").smoothness().name());
    assertEquals("relative", settings(line + "counts = 1%; noise = counts").noise().name());
    assertEquals(
        "counts", settings(line + "counts = [1, 2, 3]; f = counts; noise = counts").noise().name());
    assertEquals("counts", settings("noise = counts").noise().name());
  }

  @Test
  void nodesMayBeAFormulaOfAColumn() {
    String rising =
        "t = nodes(file('minutes.csv', column = 1) / 60); F(u) = u; f = file('minutes.csv')";
    Axis axis = model(parse(rising)).grid().axis(0);
    assertArrayEquals(new double[] {1, 2, 3}, axis.nodes(), 1e-15);
    assertEquals(Axis.Kind.EVEN, axis.kind());
    assertArrayEquals(new double[] {1, 2, 3}, data(rising));
    assertArrayEquals(
        new double[] {3, 2, 1},
        data("t = nodes(1 / file('minutes.csv', column = 1)); F(u) = u; f = file('minutes.csv')"));
    assertArrayEquals(
        new double[] {1, 2, 3},
        data("x = grid(0, 3, 9); t = samples(file('minutes.csv') / 60); F(u) = u(t); f = t"),
        1e-15);
  }

  /** The samples t have four values and the grid x five nodes, unless a row defines x itself. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      F(u) = u(t); f = «[1, 2, 3]»                                     | SIZE_MISMATCH | 't' has 4 |
      F(u) = u(t); f = «[1, 2, 3, 4, 5]»                               | SIZE_MISMATCH | 't' has 4 |
      F(u) = u(t); f = «file('even.csv', column = 'f')»                | SIZE_MISMATCH | 3 values |
      q = samples(«[1, 2]»); F(u) = u(t) * q; f = 1                    | SIZE_MISMATCH | 2 values |
      F(u) = u(t); f = «file('m.csv', column = 'lost')»                | DATA_FILE     | missing |
      F(u) = u(t); f = «log(file('m.csv', column = 'g'))»              | NOT_FINITE    | t = 1 |
      F(u) = u(t) * «file('m.csv', column = 'f')»; f = 1               | DATA_FILE     | m.csv |
      x = grid(0, 1, 3); F(u) = u; exact = «file('even.csv', column = 'f')» | DATA_FILE | even.csv |
      F(u) = integral(exp(«x» - y) * u(y), y); f = 1                   | WRONG_KIND    | grid's coordinate | exp(t - y)
      F(u) = «u» + integral(u, x); f = 1                               | WRONG_KIND    | function on the grid | u(t) + integral(u, x)
      F(u) = u(t); f = sin(«x»)                                        | WRONG_KIND    | grid's coordinate | sin(t)
      F(u) = u(t); exact = «sin(t)»                                    | WRONG_KIND    | formula in x |
      x = grid(0, 1, 9); t = grid(0, 2, 7); F(u) = integral(t * «u(y)», y); f = 1 | ARGUMENT_COUNT | samples | t = samples(grid(0, 2, 7))
      «c» = unknown; F(u) = u(t); f = 1                                | INVALID_VALUE | does not depend on 'c' | F(u)
      c = unknown; F(u) = c + u(t); f = «c * t»                        | UNKNOWN_OUTSIDE_OPERATOR | only F |
      c = unknown; F(u) = c + u(t); exact = «c»                        | UNKNOWN_OUTSIDE_OPERATOR | only F |
      c = unknown; F(u) = c + u(t); f = 1; noise = sigma(«c»)          | UNKNOWN_OUTSIDE_OPERATOR | only F |
      x = grid(0, «c», 9); c = unknown; F(u) = c + u; f = 1            | UNKNOWN_OUTSIDE_OPERATOR | only F |
      c = «unknown(2, 0, 1)»; F(u) = c + u(t); f = 1                   | INVALID_VALUE | from 0 to 1 |
      c = unknown; F(u) = «c»(1 + u(t)); f = 1                         | NOT_CALLABLE  | product | c * (1
      F(u) = «unknown» + u(t); f = 1                                   | WRONG_KIND    | = unknown |
      F(u) = u(t); f = «t - 0.4»; noise = counts                       | INVALID_VALUE | t = 0.25 |
      F(u) = u(t); f = 1; noise = sigma(«t - 0.25»)                    | INVALID_VALUE | t = 0.25 it is 0 |
      F(u) = u(t); f = 1; noise = sigma(«file('m.csv', column = 's')») | INVALID_VALUE | missing |
      F(u) = u(t); f = 1; bounds = «between(x, 0.5)»                   | INVALID_VALUE | x = 0.75 |
      x = loggrid(«0», 10, 9); F(u) = u; f = 1                         | INVALID_GRID  | above 0 | loggrid(0.01, 10, 9)
      F(u) = [u(t), u(t)]; f = «t»                                     | SIZE_MISMATCH | 2 equations |
      F(u) = u(t); f = «[t, t]»                                        | SIZE_MISMATCH | 1 equation |
      x = index(3); F(u) = «[[1, 2], [3, 4], [5, 6], [7, 8]]» * u; f = [1, 2, 3, 4] | SIZE_MISMATCH | 3 columns | index(2)
      x = index(2); F(u) = [[1, 2], [3, 4], [5, 6]] * u; f = «[1, 2]»  | SIZE_MISMATCH | which has 3 |
      x = index(2); F(u) = «[[1, 2], [3, 4], [5, 6]] * u + u»; f = 1   | SIZE_MISMATCH | 3 rows |
      F(u) = «diff(u(t), t)»; f = 1; boundary = dirichlet(0)           | UNSUPPORTED   | boundary |
      F(u) = «integral(u(y) / (t - y), y)»; f = 1                      | NOT_FINITE    | t = 0.5 |
      """)
  void badInputHasAPlaceAndPerhapsAFix(String marked, Code code, String words, String mended) {
    String whole = ((marked.startsWith("x =") ? "" : SAMPLED) + marked).replace("; ", "\n");
    String text = whole.replace("«", "").replace("»", "");
    List<Diagnostic> errors = errors(text);
    assertEquals(List.of(code), errors.stream().map(Diagnostic::code).toList(), errors::toString);
    Diagnostic error = errors.get(0);
    assertEquals(
        new Span(whole.indexOf('«'), whole.indexOf('»') - 1), error.span(), error::toString);
    assertTrue(error.message().contains(words), error::message);
    if (mended != null) {
      String fixed = error.fixes().get(0).applyTo(text);
      assertTrue(fixed.contains(mended), fixed);
      assertEquals(model(parse(fixed)).equation().operator().range().size(), data(fixed).length);
    }
  }

  @Test
  void addsAnOffsetOrADriftUnderUnusedNames() {
    String text =
        "x = grid(0, 1, 9)\nt = samples([0.25, 1])\nc = 2\nF(u) = [c * u(t), -u(t) + 1]\n";
    Program program = Program.parse(text);
    MissingTerms terms =
        ForwardModel.of(model(program).equation(), model(program).range(), program, Span.at(0))
            .missingTerms();
    assertEquals(
        text.replace("F(u) = [", "c2 = unknown\nF(u) = [c2 + "),
        terms.offset(0).orElseThrow().applyTo(text));
    assertEquals(
        text.replace("F(u)", "slope = unknown\nF(u)").replace("-u", "slope * (t - 0.25) - u"),
        terms.drift(1).orElseThrow().applyTo(text));
    assertEquals(Optional.empty(), MissingTerms.NONE.offset(0));
  }
}
