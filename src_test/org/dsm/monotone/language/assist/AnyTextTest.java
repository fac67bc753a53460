package org.dsm.monotone.language.assist;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Lexer;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Reference;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.Token;
import org.dsm.monotone.language.Trees;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded edits of every example, and seeded soups of tokens: no text may break anything. */
@Timeout(120)
class AnyTextTest {
  /** A longer run: {@code -Dfuzz.rounds=100}. */
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 1);

  private static final List<String> PIECES =
      List.of(
          "(",
          ")",
          "[",
          "]",
          "{",
          "}",
          ",",
          ";",
          "=",
          "==",
          "<",
          "+",
          "-",
          "*",
          "/",
          "^",
          "%",
          "#",
          "\"",
          "'",
          "“",
          "\n",
          "\r\n",
          "\r",
          " ",
          "\u00A0",
          "\uFEFF",
          "\0",
          "\uD835",
          "𝑥",
          ".",
          ".*",
          "&&",
          "²",
          "⁻",
          "π",
          "∞",
          "0",
          "1",
          "2.5",
          "1e",
          "1e400",
          "u",
          "x",
          "y",
          "f",
          "F",
          "F(u) = ",
          "k(s) = ",
          "f = ",
          "method = ",
          "not ",
          " and ",
          "np.",
          "integral(",
          "if(",
          "file(",
          "grid(",
          "column = ",
          "gradient",
          "u(y)",
          ", y)",
          "exact(x) = ",
          "@(u) ",
          "lambda u: ",
          "def F(u):",
          "return ",
          "import ",
          "clc",
          ":",
          "|",
          "...",
          "∫",
          " dy",
          "√",
          " if ",
          " else ",
          "sin",
          "zeros(",
          "plot(x)");

  static Stream<String> examples() throws IOException {
    List<String> texts = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of("examples"))) {
      for (Path file : files.filter(f -> f.toString().endsWith(".meq")).sorted().toList()) {
        texts.add(Files.readString(file));
      }
    }
    Template.ALL.forEach(template -> texts.add(template.snippet().text()));
    return texts.stream();
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("examples")
  void anyEditOfAnExampleGivesATreeAndDiagnostics(String example) {
    assertEquals(List.of(), Program.parse(example).diagnostics());
    Random random = new Random(example.hashCode());
    String code = example.replaceAll("(?m)^#.*\\R", "");
    for (int end = 0; end < code.length(); end++) {
      check(code.substring(0, end), end);
    }
    for (int i = 0; i < 150 * ROUNDS; i++) {
      StringBuilder text = new StringBuilder(code);
      int at = 0;
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        at = random.nextInt(text.length());
        text.replace(at, at + random.nextInt(4), random.nextBoolean() ? piece(random) : "");
      }
      check(text.toString(), at);
    }
  }

  @Test
  void anySoupOfTokensGivesATreeAndDiagnostics() {
    Random random = new Random(1);
    for (int i = 0; i < 5000 * ROUNDS; i++) {
      String text =
          Stream.generate(() -> piece(random))
              .limit(1 + random.nextInt(16))
              .collect(Collectors.joining());
      check(text, random.nextInt(text.length() + 1));
    }
  }

  private static String piece(Random random) {
    return PIECES.get(random.nextInt(PIECES.size()));
  }

  private static void check(String text, int offset) {
    assertDoesNotThrow(
        () -> {
          Program program = Program.parse(text);
          checkTreeAndDiagnostics(program);
          checkAssistance(program, offset);
          checkFormatting(program);
          Translation.of(program);
        },
        () -> "at " + offset + " in: " + text);
  }

  private static void checkTreeAndDiagnostics(Program program) {
    for (Diagnostic diagnostic : program.diagnostics()) {
      assertFalse(program.textOf(diagnostic.span()).isEmpty(), diagnostic.toString());
      for (Fix fix : diagnostic.fixes()) {
        assertNotEquals(program.text(), fix.applyTo(program.text()));
      }
    }
    for (Definition definition : program.definitions()) {
      boolean sound = program.isSound(definition.name().id());
      assertTrue(sound || program.hasErrors(), "an unsound definition has a reason");
      for (Expr node : Trees.nodes(definition.body())) {
        assertTrue(
            definition.span().touches(node.span().start())
                && definition.span().touches(node.span().end()));
        assertFalse(sound && node instanceof Expr.Invalid, "a sound definition is whole");
      }
    }
  }

  private static void checkAssistance(Program program, int offset) {
    Caret caret = new Caret(program, offset);
    Completions.at(caret).stream().limit(3).forEach(completion -> completion.explanation().get());
    assertTrue(caret.word().touches(offset));
    caret.otherArguments();
    caret.expectsPath();
    ParameterHint.at(caret);
    DataPaths.at(program, offset);
    Comments.toggle(program.text(), Span.at(offset)).applyTo(program.text());
    for (Reference reference : program.referenceAt(offset).stream().toList()) {
      Explanation.of(program, reference);
      assertTrue(Occurrences.of(program, reference).contains(reference));
    }
  }

  private static void checkFormatting(Program program) {
    Program formatted = Program.parse(format(program));
    assertEquals(words(program), words(formatted), "formatting changes only blanks");
    assertEquals(formatted.text(), format(formatted), "formatting again changes nothing");
  }

  private static String format(Program program) {
    return Formatter.format(program, new Span(0, program.text().length())).applyTo(program.text());
  }

  private static List<String> words(Program program) {
    return Lexer.tokens(program.text()).stream().map(Token::text).toList();
  }
}
