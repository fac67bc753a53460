package org.dsm.monotone.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BuiltinsTest {
  static Stream<Builtin> pointwise() {
    return Builtins.all().stream()
        .filter(builtin -> builtin.pointwise() != null && builtin.pointwise().hasDerivative());
  }

  @Test
  void everyEntryIsExplainedAndItsExampleChecks() {
    for (Builtin builtin : Builtins.all()) {
      assertTrue(builtin.meaning().endsWith("."), builtin.name());
      assertTrue(builtin.example().contains(builtin.name()), builtin.name());
      String operator = builtin.example().contains("report(") ? "\nF(u) = u" : "";
      String samples =
          Stream.of("distance", "degrees")
              .filter(name -> builtin.example().contains(", " + name))
              .map(name -> "\n" + name + " = samples([0, 1])")
              .collect(Collectors.joining());
      String text =
          Overrides.apply(
              "x = grid(0, 1, 9)\ni = index(9)" + samples + operator, List.of(builtin.example()));
      Marked.assertClean(text);
    }
  }

  @Test
  void noSpellingIsTakenTwice() {
    List<String> spellings =
        Builtins.all().stream()
            .flatMap(
                builtin -> Stream.concat(Stream.of(builtin.name()), builtin.aliases().stream()))
            .toList();
    assertEquals(spellings.size(), Set.copyOf(spellings).size());
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("pointwise")
  void derivativesMatchDifferences(Builtin builtin) {
    Pointwise pointwise = Objects.requireNonNull(builtin.pointwise());
    DoubleUnaryOperator function = pointwise.function();
    double h = 1e-6;
    for (double s : new double[] {-2.3, -0.7, 0.2, 0.9, 3.1}) {
      double difference = (function.applyAsDouble(s + h) - function.applyAsDouble(s - h)) / (2 * h);
      if (!Double.isNaN(difference)) {
        assertEquals(difference, evaluate(pointwise.derivative(), s), 1e-7, builtin.name());
        assertTrue(difference >= 0 || !pointwise.increasing(), builtin.name());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "sinc, 0, 1",
    "sinc, 0.5, 0.6366197723675814",
    "asinh, -1e-20, -1e-20",
    "asinh, 1, 0.881373587019543",
    "asinh, 1e300, 691.4686750787736",
    "acosh, 2, 1.3169578969248166",
    "atanh, 1e-20, 1e-20",
    "atanh, 0.5, 0.5493061443340548",
    "gamma, 0.5, 1.772453850905516",
    "erf, 1, 0.8427007929497149",
    "erfc, 10, 2.088487583762545e-45"
  })
  void valuesAreAccurate(String name, double s, double expected) {
    assertEquals(expected, apply(name, s), 1e-14 * Math.abs(expected));
  }

  @Test
  void bindsByPositionAndByName() {
    assertEquals(List.of("g", "s", "t"), bound("integral(1, a, b)"));
    assertEquals(List.of("g", "y", "lo", "hi"), bound("integral(1, a, 0, 1)"));
    assertEquals(List.of("d", "step"), bound("gradient(1, step = 2)"));
    assertEquals(List.of("value"), bound("dirichlet(0)"));
  }

  private static List<String> bound(String text) {
    Expr.Call call = (Expr.Call) Parser.formula(text);
    return List.copyOf(Builtins.find(call.callee().id()).orElseThrow().bind(call).keySet());
  }

  private static double apply(String name, double s) {
    return Builtins.find(name).map(Builtin::pointwise).orElseThrow().function().applyAsDouble(s);
  }

  private static double evaluate(Expr node, double s) {
    double[] parts = Trees.children(node).stream().mapToDouble(part -> evaluate(part, s)).toArray();
    if (node instanceof Expr.Literal literal) {
      return literal.value();
    } else if (node instanceof Expr.Name name) {
      return Builtins.find(name.id()).map(Builtin::value).orElse(s);
    } else if (node instanceof Expr.Call call) {
      return parts.length == 3 ? parts[parts[0] != 0 ? 1 : 2] : apply(call.callee().id(), parts[0]);
    } else if (node instanceof Expr.Binary binary) {
      return switch (binary.op()) {
        case ADD -> parts[0] + parts[1];
        case SUBTRACT -> parts[0] - parts[1];
        case MULTIPLY -> parts[0] * parts[1];
        case DIVIDE -> parts[0] / parts[1];
        case POWER -> Math.pow(parts[0], parts[1]);
        default -> parts[0] < parts[1] ? 1 : 0;
      };
    }
    return -parts[0];
  }
}
