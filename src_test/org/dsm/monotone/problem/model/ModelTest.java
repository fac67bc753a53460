package org.dsm.monotone.problem.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.operator.Budget;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.quadrature.Kernel;
import org.dsm.monotone.operator.quadrature.Quadrature;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Errors, warnings and descriptions. The expected place of a finding is marked «so». */
class ModelTest {
  @TempDir Path directory;

  @BeforeEach
  void writeFiles() throws IOException {
    Files.writeString(directory.resolve("data.csv"), "x,f\n0,1\n0.25,2\n1,4\n");
    Files.writeString(directory.resolve("psf.csv"), "s,k\n-1,0\n0,2\n1,0\n");
    Files.writeString(
        directory.resolve("a.mtx"),
        "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 3\n2 1 5\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      «F»(u) = u                                                   | MISSING_DEFINITION | No grid
      x = «grid(1, 0, 5)»; F(u) = u                                | INVALID_GRID   | 1 and 0
      x = grid(0, 1, «2.5»); F(u) = u                              | INVALID_GRID   | 2.5
      x = grid(0, 1, «1e12»); F(u) = u                             | TOO_LARGE      | would fit
      x = grid(0, 1, «0.01»); F(u) = u                             | INVALID_GRID   | 101 nodes
      i = index(2); F(u) = [«u(0)» + u(1), u(2)]                   | LIMIT_OUTSIDE_GRID | from 1 to 2
      x = grid(0, 1, 5); F(u) = diff(u, x); boundary = «dirichlet(1)» | OVERDETERMINED | both ends
      x = grid(0, 1, 5); F(u) = integral(«diff(u, y)», y)          | INVALID_VALUE  | diff(u(y), y)
      x = grid(0, 1, 5); y = grid(0, 1, 5); F(u) = «u(x)»          | ARGUMENT_COUNT | 2-D problem
      x = grid(0, 1, 5); F(u) = «integral(u(x - y), y, 0, inf)»; boundary = periodic | UNSUPPORTED | 8 periods
      x = nodes([0, 2, «1»]); F(u) = u                             | INVALID_GRID   | node 3 is 1
      x = grid(0, 1, 5); F(u) = «u - u»                            | INVALID_VALUE  | does not depend
      x = grid(0, 1, 5); F(u) = «u + 1 / x»                        | NOT_FINITE     | x = 0, because of 1 / x
      x = grid(0, 1, 5); F(u) = u; f = «1 / (x - 0.5)»             | NOT_FINITE     | infinite at x = 0.5
      x = grid(0, 1, 5); F(u) = u; f = «[1, 2]»                    | SIZE_MISMATCH  | 2 entries
      x = grid(0, 1, 5); F(u) = u; f = «"text"»                    | WRONG_KIND     | text
      x = grid(0, 1, 5); F(u) = u + «integral(u(y) / abs(x - y), y)» | NOT_FINITE   | too singular
      x = grid(0, 1, 5); F(u) = «integral(u(y) / sqrt(x - y), y)»  | NOT_FINITE     | limits
      x = grid(0, 1, 5); F(u) = integral(u(y), y, 0, «u»)          | UNSUPPORTED    | limit
      x = grid(0, 1, 5); F(u) = «u(x, x)»                          | ARGUMENT_COUNT | each coordinate
      x = grid(0, 1, 5); F(u) = «u(1 - u)»                         | UNSUPPORTED    | product
      x = grid(0, 1, 5); F(u) = «sum(u(j), j)»                     | WRONG_KIND     | index grid
      x = grid(0, 1, 5); F(u) = -«diff(u, x, 2)»                   | MISSING_BOUNDARY | boundary
      x = grid(0, 1, 5); F(u) = laplace(u); boundary = «dirichlet(1 / x)» | NOT_FINITE | x = 0
      x = grid(0, 1, 5); F(u) = u; boundary = «neumann»            | NO_EFFECT      | no derivative
      x = grid(1, 2, 5); F(u) = «integral(u(y), y, 0, x)»          | LIMIT_OUTSIDE_GRID | from 1 to 2
      x = grid(0, 1, 2e5); F(u) = «integral(abs(x - y^2) * u(y), y)» | TOO_LARGE    | at most 100000
      i = index(3); F(u) = «[[1, 2], [3, 4]]» * u                  | SIZE_MISMATCH  | have 3 columns
      i = index(2); F(u) = [[1, 2], «[3]»] * u                     | SIZE_MISMATCH  | Row 2
      i = index(2); A = [[1, 2], [3, 4]]; F(u) = «u * A»           | WRONG_KIND     | A * u
      x = grid(0, 1, 3); F(u) = u; f = «file("none.csv")»          | DATA_FILE      | none.csv
      x = grid(0, 1, 3); F(u) = u; f = «file("data.csv")»          | GRID_MISMATCH  | line 3
      """)
  void findingsAreLocated(String marked, Code code, String words) {
    String text = marked.replace("«", "").replace("»", "");
    List<Diagnostic> found = findings(text);
    assertEquals(List.of(code), found.stream().map(Diagnostic::code).toList());
    assertTrue(found.get(0).message().contains(words), found.get(0).message());
    String lines = marked.replace("; ", "\n");
    assertEquals(new Span(lines.indexOf('«'), lines.indexOf('»') - 1), found.get(0).span());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x = grid(0, 1, 3); F(u) = u; f = file(\"data.csv\", column = \"f\")",
        "x = grid(0, 1, 9); F(u) = u; f = file(\"data.csv\")",
        "x = grid(0, 1, 9); F(u) = diff(u, x); boundary = dirichlet(1)",
        "x = grid(0, 1, 9); F(u) = diff(u, 2); boundary = neumann",
        "x = grid(0, 1, 0.1); F(u) = u",
        "x = nodes([0, 0.25, 1]); F(u) = u; f = \"data.csv\"",
        "x = grid(0, 1, 9); F(u) = diff(u, x)",
        "F(u) = u"
      })
  void theFirstFixMendsTheFile(String text) {
    Fix fix = findings(text).get(0).fixes().get(0);
    assertEquals(List.of(), findings(fix.applyTo(text.replace("; ", "\n"))));
  }

  @Test
  void anInfiniteCoefficientIsHarmlessWhereItIsNotUsed() {
    assertEquals(
        List.of(),
        findings(
            "r = grid(0, 1, 9); F(u) = -diff(u, r, 2) - diff(u, r) / r; boundary = dirichlet(0)"));
    assertEquals(List.of(), findings("x = grid(0, 1, 9); F(u) = if(x > 0, u / x, u)"));
  }

  @Test
  void tablesAndMatricesComeFromFiles() {
    Operator blur =
        model(
                "x = grid(0, 1, 3); k = table(\"psf.csv\"); F(u) = integral(k(x - y) * u(y), y) + k(u)")
            .equation()
            .operator();
    assertArrayEquals(
        new double[] {1.5, 1.75, 1.5}, Models.value(blur, Vectors.filled(3, 0.5)), 1e-14);
    Operator sparse = model("i = index(2); F(u) = matrix(\"a.mtx\") * u").equation().operator();
    assertArrayEquals(new double[] {6, 5}, Models.value(sparse, new double[] {1, 2}));
  }

  @Test
  void describesDefinitions() {
    Model model =
        model(
            "n = 2 * 50; x = grid(0, 1, n + 1); F(u) = integral(exp(-abs(x - y)) * u(y), y) + u^3 / 6; w = 1 + x");
    assertEquals(Optional.of("n = 100"), model.describe("n"));
    assertEquals(Optional.of("101 nodes from 0 to 1, 0.01 apart."), model.describe("x"));
    assertEquals(Optional.of("101 values between 1 and 2."), model.describe("w"));
    assertEquals(
        List.of(
            "F′(u)h = integral(exp(-abs(x - y)) * h(y), y) + u^2 * h / 2",
            "Structure: separable kernel on each side of the diagonal, by sweeps, O(N); pointwise terms, O(N)."),
        model.describe("F").orElseThrow().lines().toList());
  }

  @Test
  void onlyMeasuredValuesCountAsReadFromAFile() {
    String text =
        "p = \"data.csv\"; x = nodes(file(p)); raw = file(p, column = 2); f = 2 * raw; exact = x";
    Program program = Models.parse(text);
    assertTrue(model(text).readsFile(program.definition("f").orElseThrow().body()));
    assertFalse(model(text).readsFile(program.definition("exact").orElseThrow().body()));
    assertEquals(List.of(directory.resolve("data.csv")), Model.dataFiles(program, directory));
  }

  @Test
  void resamplingKeepsTheFormulaTheDomainAndTheGrading() {
    Equation equation = model("x = nodes([0, 0.25, 1]); F(u) = [1, 2, 5] * u").equation();
    Operator finer = equation.resampled(5).orElseThrow().operator();
    assertArrayEquals(
        new double[] {1, 1.5, 2, 3.5, 5}, Models.value(finer, Vectors.filled(5, 1)), 1e-14);
    assertEquals(Optional.empty(), model("i = index(9); F(u) = u").equation().resampled(5));
  }

  @Test
  void aLongFormulaCanBeCancelledWithinOneRow() {
    Term kernel = Formulas.parse("sum(cos(j * (x - y)), j, 1, 15)", 1);
    AtomicBoolean isCancelled = new AtomicBoolean();
    Budget cancelled = new Budget(isCancelled::get, bytes -> true);
    Axis axis = Axis.even("x", 0, 1, 1_000_000);
    Quadrature quadrature =
        new Quadrature(new Kernel(kernel, axis, Terms.ZERO, Terms.ONE, "y", cancelled));
    isCancelled.set(true);
    assertThrows(CancellationException.class, quadrature::diagonal);
  }

  @Test
  void setUpCanBeCancelled() {
    AtomicInteger asked = new AtomicInteger();
    Program program = Models.parse("x = grid(0, 1, 3000); F(u) = integral(abs(x - y^2) * u(y), y)");
    Model model = new Model(program, directory, () -> asked.incrementAndGet() > 100);
    assertThrows(CancellationException.class, model::equation);
  }

  private Model model(String text) {
    return new Model(Models.parse(text), directory, () -> false);
  }

  private List<Diagnostic> findings(String text) {
    Model model = model(text);
    try {
      model.equation();
      Models.parse(text).definition("f").ifPresent(data -> model.field(data.body()));
      return model.warnings();
    } catch (InvalidInputException bad) {
      return bad.diagnostics();
    }
  }
}
