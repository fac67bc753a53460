package org.dsm.monotone.problem.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.dsm.monotone.operator.Linearization;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.space.Grid;
import org.junit.jupiter.api.Test;

/** Seeded random formulas, against a plain evaluation of the same text at each node. */
class RandomFormulaTest {
  private static final int FORMULAS = 150;
  private static final int NODES = 24;

  /** A formula's text, and its value given x, y, u(x) and u(y). */
  private record Sample(String text, ToDoubleFunction<double[]> value) {
    Sample map(String format, DoubleUnaryOperator function) {
      return new Sample(
          format.formatted(text), at -> function.applyAsDouble(value.applyAsDouble(at)));
    }

    Sample with(Sample other, String format, DoubleBinaryOperator function) {
      return new Sample(
          format.formatted(text, other.text),
          at -> function.applyAsDouble(value.applyAsDouble(at), other.value.applyAsDouble(at)));
    }
  }

  private static final List<Sample> LEAVES =
      List.of(
          new Sample("x", at -> at[0]),
          new Sample("y", at -> at[1]),
          new Sample("(x - y)", at -> at[0] - at[1]),
          new Sample("(y - x)", at -> at[1] - at[0]),
          new Sample("abs(x - y)", at -> Math.abs(at[0] - at[1])),
          new Sample("2", at -> 2),
          new Sample("0.3", at -> 0.3),
          new Sample("u", at -> at[2]),
          new Sample("u(y)", at -> at[3]));

  private static Sample formula(SplittableRandom random, int depth, int leaves) {
    if (depth == 0 || random.nextInt(6) == 0) {
      return LEAVES.get(random.nextInt(leaves));
    }
    Sample a = formula(random, depth - 1, leaves);
    Sample b = formula(random, depth - 1, leaves);
    return switch (random.nextInt(13)) {
      case 0 -> a.with(b, "(%s + %s)", Double::sum);
      case 1 -> a.with(b, "(%s - %s)", (p, q) -> p - q);
      case 2, 3 -> a.with(b, "(%s * %s)", (p, q) -> p * q);
      case 4 -> a.with(b, "(%s / (1 + %s^2))", (p, q) -> p / (1 + q * q));
      case 5 -> a.with(b, "min(%s, %s)", Math::min);
      case 6 -> a.map("(%s^3)", p -> p * p * p);
      case 7 -> a.map("exp(-%s / 4)", p -> Math.exp(-p / 4));
      case 8 -> a.map("sin(%s)", Math::sin);
      case 9 -> a.map("cos(3 * %s)", p -> Math.cos(3 * p));
      case 10 -> a.map("((2 * %s)^2)", p -> 4 * p * p);
      case 11 -> a.map("((1 + abs(%s))^-1.5)", p -> Math.pow(1 + Math.abs(p), -1.5));
      default ->
          new Sample(
              "if(y <= x, %s, %s)".formatted(a.text, b.text),
              at -> (at[1] <= at[0] ? a : b).value.applyAsDouble(at));
    };
  }

  @Test
  void anIntegralOfAGentleKernelIsItsTrapezoidalSumAndAnyHasAnExactAdjoint() {
    int gentle = 0;
    for (int seed = 0; seed < FORMULAS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Sample integrand =
          random.nextBoolean()
              ? formula(random, 3, LEAVES.size())
              : formula(random, 3, LEAVES.size() - 2)
                  .with(LEAVES.get(LEAVES.size() - 1), "%s * %s", (p, q) -> p * q);
      boolean volterra = random.nextBoolean();
      String text =
          "x = grid(-1, 1, %s); F(u) = u + integral(%s, y%s)"
              .formatted(NODES, integrand.text, volterra ? ", -1, x" : "");
      Equation equation = Models.equation(text);
      Operator operator = equation.operator();
      Grid grid = operator.grid();
      double[] u = Models.random(NODES, seed);
      double error =
          Models.relativeError(
              trapezoidal(integrand, volterra, grid, u), Models.value(operator, u));
      if (integrand.text.contains("u(y)")
          && !equation.structure().toString().contains("product integration")) {
        assertEquals(0, error, 1e-9, text);
        gentle++;
      }

      double[] r = Models.random(NODES, -1);
      double[] image = new double[NODES];
      double[] back = new double[NODES];
      Linearization at = operator.linearize(u);
      at.apply(u, image);
      at.applyAdjoint(r, back);
      assertEquals(grid.dot(image, r), grid.dot(u, back), 1e-9 * grid.norm(image), text);
    }
    assertTrue(gentle > 0.4 * FORMULAS, gentle + " are gentle");
  }

  private static double[] trapezoidal(Sample integrand, boolean volterra, Grid grid, double[] u) {
    double[] x = grid.axis(0).nodes();
    double[] sums = u.clone();
    for (int i = 0; i < NODES; i++) {
      for (int cell = 0; cell < (volterra ? i : NODES - 1); cell++) {
        for (int j = cell; j <= cell + 1; j++) {
          sums[i] +=
              (x[cell + 1] - x[cell])
                  / 2
                  * integrand.value.applyAsDouble(new double[] {x[i], x[j], u[i], u[j]});
        }
      }
    }
    return sums;
  }
}
