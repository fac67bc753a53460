package org.dsm.monotone.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.LineIndex;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Severity;
import org.dsm.monotone.problem.Assessment.FittedConstant;
import org.dsm.monotone.problem.DoubtCodes;
import org.dsm.monotone.problem.Equations;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.problem.Sweep;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The operator files in the README and the manual work. A block marked {@code meq} is solved with
 * the examples' data beside it, {@code meq fragment} is parsed, and {@code meq invalid} must fail.
 * Where a comment says what a number truly is, the run has no doubts and comes close to that.
 */
class DocumentsTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```meq *(\\w*)\\R(.*?)^ *```");

  private static final Pattern TRUTH = Pattern.compile("(?m)^(\\w+) = .*# truly ([\\d.]+)$");

  static List<Arguments> blocks() throws IOException {
    List<Arguments> blocks = new ArrayList<>();
    try (Stream<Path> pages =
        Stream.concat(Stream.of(Path.of("README.md")), Files.walk(Path.of("docs")))) {
      for (Path page : pages.filter(file -> file.toString().endsWith(".md")).sorted().toList()) {
        String text = Files.readString(page);
        for (Matcher block = BLOCK.matcher(text); block.find(); ) {
          String place = page + ":" + LineIndex.of(text).line(block.start());
          blocks.add(Arguments.of(place, block.group(1), block.group(2)));
        }
      }
    }
    return blocks;
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("blocks")
  void worksAsShown(String place, String kind, String text) {
    Source source = new Source(place, ExamplesTest.FOLDER, text);
    switch (kind) {
      case "" ->
          Sweep.series(source, () -> false)
              .map(series -> series.members().stream().map(Sweep.Member::source))
              .orElse(Stream.of(source))
              .map(ExamplesTest::solve)
              .forEach(result -> assertTruths(text, result));
      case "fragment" ->
          assertEquals(
              List.of(),
              Program.parse(text).diagnostics().stream()
                  .filter(d -> d.code() == Code.SYNTAX)
                  .toList());
      case "invalid" ->
          assertTrue(
              Equations.check(source, () -> false).diagnostics().stream()
                  .anyMatch(d -> d.severity() == Severity.ERROR));
      default -> throw new AssertionError("A block is plain, a fragment or invalid, not " + kind);
    }
  }

  /** One 95 % interval in twenty misses, so the truth may lie twice as far out as its ends. */
  private static void assertTruths(String text, Result result) {
    for (Matcher truth = TRUTH.matcher(text); truth.find(); ) {
      String name = truth.group(1);
      FittedConstant found =
          result.assessment().numbers().stream()
              .filter(one -> one.name().equals(name))
              .findFirst()
              .orElseThrow();
      double value = Double.parseDouble(truth.group(2));
      double width = found.upper() - found.lower();
      assertEquals(List.of(), DoubtCodes.among(result.warnings()));
      assertEquals(value, found.value(), width, name);
      assertTrue(width < 0.2 * value, found.toString());
    }
  }
}
