package org.dsm.monotone.problem.model;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Trees;
import org.dsm.monotone.operator.OperatorFamily;
import org.dsm.monotone.problem.settings.Collector;
import org.dsm.monotone.problem.settings.Settings;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Any part of a problem with measurements can be replaced by any value without a crash. */
@Timeout(300)
class MeasuredEditsTest {
  private static final List<String> VALUES =
      List.of(
          "0",
          "-1",
          "inf",
          "1e300",
          "(0 / 0)",
          "x",
          "t",
          "c",
          "u",
          "f",
          "exact",
          "u(t)",
          "u(c)",
          "u(t, t)",
          "t(x)",
          "F(1)",
          "[1]",
          "[1, 2]",
          "[1, 2, 3]",
          "[t, x]",
          "[c, u(t)]",
          "[[1, 2], [3, 4], [5, 6]]",
          "([[1, 2], [3, 4], [5, 6]] * u)",
          "\"a\"",
          "file(\"a.csv\", column = 2)",
          "unknown",
          "samples([1, 2])",
          "grid(0, 1, 3)",
          "diff(u(t), t)",
          "laplace(t)",
          "integral(u(z), z)",
          "integral(z, z, c, t)",
          "sum(u(j), j, 1, c)",
          "(t < c)");

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x = loggrid(1, 9, 4); t = samples([3, 1, 2]); c = unknown(1, 0, 2); F(u) = c + integral(exp(-t / y) * u(y), y, 1, t); f = t; noise = sigma(t); bounds = between(0, x)",
        "x = nodes(2 * file('a.csv', column = 1)); c = unknown; F(u) = [c * u, diff(u, x)]; f = [file('a.csv', column = 2), x]; noise = sigma([1, 2])",
        "x = index(2); c = unknown; A = [[1, 2], [3, 4], [5, 6]]; F(u) = A * u + c; exact = [1, 2]; f = F(exact)",
        "x = grid(0, 1, 3); y = midpoints(0, 1, 3); t = samples([0.1, 0.5]); q = samples([1, 0]); F(u) = integral(t * u(s, r), s, r) + integral(u(s, q), s, 0, t); f = q",
      })
  void anyReplacementGivesAProblemOrALocatedError(String problem) throws IOException {
    Files.writeString(directory.resolve("a.csv"), "1,5\n2,NaN\n4,6\n");
    Program original = Models.parse(problem);
    assertEquals(List.of(), refusals(original));
    for (Definition definition : original.definitions()) {
      for (Expr node : Trees.nodes(definition.body())) {
        for (String value : VALUES) {
          String text = Fix.replace("", node.span(), value).applyTo(original.text());
          for (Diagnostic refusal : assertDoesNotThrow(() -> refusals(Program.parse(text)), text)) {
            assertTrue(
                refusal.span().length() > 0 && refusal.span().end() <= text.length(),
                () -> text + refusal);
          }
        }
      }
    }
  }

  private List<Diagnostic> refusals(Program program) {
    Model model = new Model(program, directory, () -> false);
    Collector collector = new Collector();
    Settings.read(program, model, collector);
    Optional<Equation> equation = collector.attempt(model::equation);
    Optional<double[]> data =
        program
            .definition("f")
            .filter(f -> program.isSound("f"))
            .flatMap(f -> collector.attempt(() -> model.data(f.body())));
    program.definitions().forEach(definition -> model.describe(definition.name().id()));
    if (equation.isPresent()) {
      OperatorFamily family = equation.get().family();
      int entries = equation.get().operator().range().size();
      data.ifPresent(values -> assertEquals(entries, values.length));
      family
          .at(new double[family.constants().size()])
          .ifPresent(
              member -> {
                double[] u = Vectors.filled(member.grid().size(), 1);
                member.linearize(u).applyAdjoint(new double[entries], u.clone());
              });
    }
    return collector.inTextOrder();
  }
}
