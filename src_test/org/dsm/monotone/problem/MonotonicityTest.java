package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.problem.model.Model;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MonotonicityTest {
  private static final String REST = "x = grid(0, 1, 120)\nf = 0.5\nboundary = dirichlet(0)\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sin(u)",
        "u^2",
        "u - u^3 / 10",
        "(x - 0.1) * u",
        "integral(if(abs(x - y) < 0.1, 1, 0) * u(y), y)",
        "integral(exp(-abs(x - y)) * u(y)^3, y)",
        "-diff(u, x, 2) - 20 * u"
      })
  void aViolationComesWithATrueWitness(String formula) {
    Source source = Cases.source(REST + "F(u) = " + formula);
    Findings findings = Equations.check(source, () -> false);
    Monotonicity.Witness witness = findings.monotonicity().witness();
    Operator operator =
        new Model(Program.parse(source.text()), source.directory(), () -> false)
            .equation()
            .operator();

    assertEquals(Monotonicity.Verdict.VIOLATED, findings.monotonicity().verdict());
    assertFalse(findings.hasErrors());
    double[] response = operator.linearize(witness.u()).value().clone();
    double[] change = response.clone();
    Vectors.addScaled(response, -1, operator.linearize(witness.v()).value(), response);
    Vectors.addScaled(witness.u(), -1, witness.v(), change);
    assertTrue(operator.grid().dot(response, change) < 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2 * u - sin(abs(u))",
        "u + sin(u) / 2",
        "integral(u(y), y, 0, x)",
        "integral(exp(-20 * (x - y)) * u(y), y, 0, x)",
        "integral(u(y) * (x - y)^(-0.3), y, 0, x)",
        "-diff(u, x, 2) - 5 * u"
      })
  void aMonotoneOperatorIsNotAccused(String formula) {
    Monotonicity found = Cases.check(REST + "F(u) = " + formula).monotonicity();

    assertTrue(
        Set.of(Monotonicity.Verdict.PROVED, Monotonicity.Verdict.LIKELY).contains(found.verdict()),
        found.explanation());
  }

  @ParameterizedTest
  @ValueSource(strings = {"-u - u^3", "-(u + u^3)", "-integral(u(y), y, 0, x) - u", "exp(-u)"})
  void changingTheSignMendsADecreasingOperator(String formula) {
    String text = "x = grid(0, 1, 50)\nF(u) = " + formula + "\nf = 1 + x\n";
    String mended =
        Cases.check(text, "method = newton").diagnostics().get(0).fixes().get(0).applyTo(text);

    assertEquals(List.of(), Cases.check(mended, "method = newton").diagnostics());
    assertArrayEquals(
        Cases.solve(mended).last().solution(), Cases.solve(text).last().solution(), 1e-7);
  }
}
