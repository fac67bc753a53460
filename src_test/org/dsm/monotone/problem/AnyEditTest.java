package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Builtins;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Overrides;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.Trees;
import org.dsm.monotone.language.assist.Template;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The whole check, which runs at every pause in typing, survives seeded edits of small problems.
 */
@Timeout(300)
class AnyEditTest {
  /** A longer run: {@code -Dfuzz.rounds=100}. */
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 1);

  /** These mostly keep a statement well formed, so that the edit reaches the numerics. */
  private static final List<String> VALUES =
      List.of(
          "0",
          "1",
          "2",
          "3",
          "-1",
          "0.5",
          "1e-300",
          "1e300",
          "inf",
          "5%",
          "(0 / 0)",
          "x",
          "y",
          "u",
          "i",
          "t",
          "s",
          "f",
          "exact",
          "F(1)",
          "u(0)",
          "u(x)",
          "u(x, x)",
          "[]",
          "[1]",
          "[1, 2]",
          "[[1]]",
          "[[1], 2]",
          "[x, u]",
          "\"a\"",
          "file(\"none.csv\")",
          "auto",
          "none",
          "(x < 1)",
          "sqrt(-x)",
          "abs(u)",
          "diff(u, x)",
          "laplace(x)",
          "integral(u(z), z)",
          "sum(u(j), j, 1, 2)",
          "grid(0, 1, 3)",
          "between(1, 0)");

  private static final Path EXAMPLES = Path.of("examples").toAbsolutePath();

  /** The examples as they are, and the templates on grids so small that edge cases are near. */
  static Stream<String> problems() throws IOException {
    List<String> texts = new ArrayList<>();
    try (Stream<Path> files = Files.list(EXAMPLES)) {
      for (Path file : files.filter(f -> f.toString().endsWith(".meq")).sorted().toList()) {
        texts.add(Files.readString(file));
      }
    }
    for (Template template : Template.ALL) {
      texts.add(
          template
              .snippet()
              .text()
              .replaceAll("\\b(96|200|201|400)\\b", "7")
              .replace("measured.csv", "wiener-filter.csv"));
    }
    return texts.stream();
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("problems")
  void anyEditGivesLocatedDiagnostics(String problem) {
    assertFalse(Equations.check(new Source("t.meq", EXAMPLES, problem), () -> false).hasErrors());
    Random random = new Random(problem.hashCode());
    for (int i = 0; i < 24 * ROUNDS; i++) {
      String text = i % 4 == 0 ? slip(problem, random) : edit(withSetting(problem, random), random);
      Source source = new Source("t.meq", EXAMPLES, text);
      Findings findings = assertDoesNotThrow(() -> Equations.check(source, () -> false), text);
      for (Diagnostic diagnostic : findings.diagnostics()) {
        assertTrue(diagnostic.span().end() <= text.length(), text);
        diagnostic.fixes().forEach(fix -> assertNotEquals(text, fix.applyTo(text)));
      }
    }
  }

  /** Drops a few characters, as a hand on the keyboard does. */
  private static String slip(String problem, Random random) {
    StringBuilder code = new StringBuilder(problem.replaceAll("#.*", ""));
    int at = random.nextInt(code.length());
    return code.delete(at, at + 1 + random.nextInt(3)).toString();
  }

  private static String withSetting(String problem, Random random) {
    List<Builtin> options =
        Builtins.all().stream().filter(b -> b.kind() == Builtin.Kind.OPTION).toList();
    return Overrides.apply(problem, List.of(options.get(random.nextInt(options.size())).example()));
  }

  private static String edit(String text, Random random) {
    List<Expr> nodes =
        Program.parse(text).definitions().stream()
            .flatMap(d -> Trees.nodes(d.body()).stream())
            .toList();
    Span span = nodes.get(random.nextInt(nodes.size())).span();
    String edited = Fix.replace("", span, VALUES.get(random.nextInt(VALUES.size()))).applyTo(text);
    return random.nextInt(4) == 0 ? edit(edited, random) : edited;
  }
}
