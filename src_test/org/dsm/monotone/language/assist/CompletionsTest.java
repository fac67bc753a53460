package org.dsm.monotone.language.assist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Builtins;
import org.dsm.monotone.language.Marked;
import org.dsm.monotone.language.Parameter;
import org.dsm.monotone.language.Span;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompletionsTest {
  private static Caret caret(String marked) {
    Marked source = Marked.of(marked.replace(" | ", "\n"));
    return new Caret(source.program(), source.caret());
  }

  private static List<String> inserted(String marked) {
    return Completions.at(caret(marked)).stream().map(c -> c.snippet().text()).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          F(u) = integ«» => integral(g, y)
          F(u) = sq«»(u) => sqrt
          F(u) = «» => u
          F(u) = u + | «» => u
          F(u) = integral(ya«», yaw) => yaw
          kernel(s, t) = 1 | F(u) = ker«» => kernel(s, t)
          exact = 1 | F(u) = ex«» => exp(s)
          x = mid«» => midpoints(a, b, n)
          T = logg«» => loggrid(a, b, n)
          t = sam«» => samples(values)
          c = unk«» => unknown
          noise = cou«» => counts
          f = fi«» => file("")
          method = n«» => newton
          bounds = ob«» => obstacle(lo, hi)
          boundary = si«» => sides(left, right)
          boundary = sides(left = di«») => dirichlet(value)
          boundary = dirichlet(0, neu«») => neumann
          F(u, v) = [u, v] | boundary = [neumann, pe«»] => periodic
          F(temp) = temp | boundary = neumann(-exp(te«»)) => temp
          F(u) = pro«» => prod(g, j)
          noise = «» => absolute(delta)
          method = gradient(d = 1, st«») => `step = `
          f = file("a.csv", col«» => `column = `
          f = file("a.csv", separator = "t«»") => tab
          f = file("a.csv", decimal = «») => "."
          F(u) = u | noi«» => `noise = `
          F(u) = u | noi«» = 1% => noise
          F«» => `F(u) = `
          gr«» => x = grid(0, 1, 100)
          """)
  void offersTheFittingOneFirst(String marked, String first) {
    assertEquals(first, inserted(marked).get(0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# si«»",
        "f = 12«»",
        "f = file(\"si«»\")",
        "k(s«»",
        "method = gradient(b = 1, si«»)",
        "F(u) = newt«»",
        "noise = 1% | F(u) = u | noi«»",
        "method = gradient(step = 1, ste«»)",
        "k(zed) = 1 | f = ze«»"
      })
  void offersNothingThatDoesNotFit(String marked) {
    assertEquals(List.of(), inserted(marked));
  }

  @Test
  void anEmptyFileOffersTemplatesFirst() {
    assertEquals(
        Template.ALL.stream().map(template -> template.snippet().text()).toList(),
        inserted("«»").subList(0, Template.ALL.size()));
  }

  @Test
  void everyBuiltinIsOfferedSomewhere() {
    for (Builtin builtin : Builtins.all()) {
      String head = builtin.settings().isEmpty() ? "a = " : builtin.settings().get(0) + " = ";
      String marked = builtin.kind() == Builtin.Kind.SETTING ? "«»" : head + "«»";
      assertTrue(
          Completions.at(caret(marked)).stream().anyMatch(c -> c.name().equals(builtin.name())),
          builtin.name());
    }
  }

  @Test
  void knowsTheFileWhoseColumnIsWanted() {
    Caret caret = caret("data = \"a.csv\" | f = file(data, column = \"«»\", skip = 2)");
    assertEquals(Parameter.Type.COLUMN, caret.parameter().orElseThrow().type());
    assertEquals(Map.of("path", "a.csv", "skip", 2.0), caret.otherArguments());
    assertTrue(caret("data = \"me«»").expectsPath());
  }

  @Test
  void hintsAtTheCurrentParameter() {
    ParameterHint hint = ParameterHint.at(caret("x = grid(0, (1 + «»")).orElseThrow();
    assertEquals(new ParameterHint("a, b, n", new Span(3, 4), 9), hint);
    assertEquals(Optional.empty(), ParameterHint.at(caret("x = grid(0, 1, 5)«»")));
  }

  @Test
  void blanksFollowOtherLineEnds() {
    assertEquals(Snippet.of("a\r\n«b»\r\n"), Snippet.of("a\n«b»\n").withLineEnds("\r\n"));
  }

  @Test
  void samplesAndConstantsAreNotOfferedInsideAFormula() {
    assertEquals(List.of(), inserted("F(u) = u + unk«»"));
    assertEquals(List.of(), inserted("F(u) = u + sampl«»"));
  }
}
