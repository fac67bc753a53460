package org.dsm.monotone.problem.model;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.SplittableRandom;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.operator.Operator;
import org.dsm.monotone.space.Vectors;

/** Builds models from text for tests. A semicolon ends a statement. */
final class Models {
  private Models() {}

  static Program parse(String text) {
    Program program = Program.parse(text.replace("; ", "\n"));
    assertFalse(program.hasErrors(), () -> text + ": " + program.diagnostics());
    return program;
  }

  static Model model(String text) {
    return new Model(parse(text), Path.of("."), () -> false);
  }

  static Equation equation(String text) {
    return model(text).equation();
  }

  static double[] field(String text, String name) {
    Program program = parse(text);
    return new Model(program, Path.of("."), () -> false)
        .field(program.definition(name).orElseThrow().body());
  }

  static double[] random(int size, long seed) {
    return new SplittableRandom(seed).doubles(size, -1, 1).toArray();
  }

  static double[] value(Operator operator, double[] u) {
    return operator.linearize(u).value().clone();
  }

  /** Returns the largest difference as a part of the largest expected value. */
  static double relativeError(double[] expected, double[] actual) {
    double[] difference = new double[expected.length];
    Vectors.addScaled(actual, -1, expected, difference);
    return Vectors.maxAbs(difference) / Vectors.maxAbs(expected);
  }

  static void assertClose(double[] expected, double[] actual, double tolerance) {
    double error = relativeError(expected, actual);
    assertTrue(error <= tolerance, () -> "relative error " + error);
  }
}
