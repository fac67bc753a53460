package org.dsm.monotone.operator.formula;

import org.dsm.monotone.operator.formula.Term.Kind;

/**
 * The loops that formulas are made of. Each is a method of its own that indexes all its arrays
 * alike, which is the form that the JIT turns into vector instructions.
 */
final class Loops {
  private Loops() {}

  static void addScaled(double[] a, double factor, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] + factor * b[i];
    }
  }

  static void affine(double factor, double[] a, double shift, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = factor * a[i] + shift;
    }
  }

  static void multiply(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * b[i];
    }
  }

  static void divide(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] / b[i];
    }
  }

  static void root(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.sqrt(a[i]);
    }
  }

  static void power(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.pow(a[i], b[i]);
    }
  }

  static void choose(double[] condition, double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = condition[i] != 0 ? a[i] : b[i];
    }
  }

  static void compare(Kind kind, double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = compare(kind, a[i], b[i]);
    }
  }

  static double compare(Kind kind, double a, double b) {
    return switch (kind) {
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      // Adding zero turns −0 into 0, so that a negative number has the angle π.
      case ANGLE -> Math.atan2(a + 0.0, b + 0.0);
      case LESS -> a < b ? 1 : 0;
      case LESS_OR_EQUAL -> a <= b ? 1 : 0;
      default -> a == b ? 1 : 0;
    };
  }

  /** The commonest functions have their own loops, which spares a virtual call for each node. */
  static void apply(RealFunction function, double[] a, double[] out, int n) {
    switch (function.name()) {
      case "abs" -> abs(a, out, n);
      case "exp" -> exp(a, out, n);
      case "sin" -> sin(a, out, n);
      case "cos" -> cos(a, out, n);
      default -> {
        for (int i = 0; i < n; i++) {
          out[i] = function.at(a[i]);
        }
      }
    }
  }

  private static void abs(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.abs(a[i]);
    }
  }

  private static void exp(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.exp(a[i]);
    }
  }

  private static void sin(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.sin(a[i]);
    }
  }

  private static void cos(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.cos(a[i]);
    }
  }
}
