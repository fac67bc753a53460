package org.dsm.monotone.language;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Gamma;

/** The table's constants and the functions that act at each node. */
final class FunctionEntries {
  private FunctionEntries() {}

  static List<Entry> entries() {
    return Stream.of(constants(), trigonometric(), exponential(), piecewise(), complex())
        .flatMap(List::stream)
        .toList();
  }

  private static List<Entry> constants() {
    return List.of(
        constant("pi", Math.PI, "A circle's circumference over its diameter.")
            .aliases("π")
            .example("exact = sin(2 * pi * x)"),
        constant("e", Math.E, "The base of the natural logarithm.").example("f = exp(x) / e"),
        constant("inf", Double.POSITIVE_INFINITY, "Infinity, for a side without a bound.")
            .aliases("∞", "Inf")
            .elsewhere("infinity")
            .example("bounds = between(0, inf)"));
  }

  private static List<Entry> trigonometric() {
    return List.of(
        general("sin", Math::sin, "cos(s)", "The sine of an angle in radians."),
        general("cos", Math::cos, "-sin(s)", "The cosine of an angle in radians."),
        general("tan", Math::tan, "1 + tan(s)^2", "The tangent of an angle in radians."),
        rising("asin", Math::asin, "1 / sqrt(1 - s^2)", "The inverse sine, for −1 ≤ s ≤ 1.")
            .aliases("arcsin"),
        general("acos", Math::acos, "-1 / sqrt(1 - s^2)", "The inverse cosine, for −1 ≤ s ≤ 1.")
            .aliases("arccos"),
        rising("atan", Math::atan, "1 / (1 + s^2)", "The inverse tangent.").aliases("arctan"),
        // Near 0 the quotient cancels, so the first term of its series stands in.
        general(
                "sinc",
                FunctionEntries::sinc,
                "if(abs(s) < 1e-5, -pi^2 * s / 3, (cos(pi * s) - sinc(s)) / s)",
                "The normalised sinc function, 1 at 0.")
            .formula("sin(πs) / (πs)"));
  }

  private static List<Entry> exponential() {
    return List.of(
        rising("sinh", Math::sinh, "cosh(s)", "The hyperbolic sine.").formula("(eˢ − e⁻ˢ) / 2"),
        general("cosh", Math::cosh, "sinh(s)", "The hyperbolic cosine.").formula("(eˢ + e⁻ˢ) / 2"),
        rising("tanh", Math::tanh, "1 / cosh(s)^2", "The hyperbolic tangent.")
            .formula("sinh s / cosh s"),
        rising("asinh", FunctionEntries::asinh, "1 / sqrt(1 + s^2)", "The inverse hyperbolic sine.")
            .aliases("arcsinh", "arsinh")
            .formula("ln(s + √(1 + s²))"),
        rising(
                "acosh",
                FunctionEntries::acosh,
                "1 / sqrt(s^2 - 1)",
                "The inverse hyperbolic cosine, for s ≥ 1.")
            .aliases("arccosh", "arcosh")
            .formula("ln(s + √(s² − 1))")
            .example("exact = acosh(2 + x)"),
        rising(
                "atanh",
                s -> (Math.log1p(s) - Math.log1p(-s)) / 2,
                "1 / (1 - s^2)",
                "The inverse hyperbolic tangent, for −1 < s < 1.")
            .aliases("arctanh", "artanh")
            .formula("½ ln((1 + s) / (1 − s))")
            .example("exact = atanh(x / 2)"),
        rising("exp", Math::exp, "exp(s)", "The exponential function.").formula("eˢ"),
        rising("expm1", Math::expm1, "exp(s)", "The exponential less 1, accurate for small s.")
            .formula("eˢ − 1"),
        rising("log", Math::log, "1 / s", "The natural logarithm.").aliases("ln").formula("ln s"),
        rising("log1p", Math::log1p, "1 / (1 + s)", "The logarithm of 1 + s, accurate for small s.")
            .formula("ln(1 + s)"),
        rising("log10", Math::log10, "1 / (s * log(10))", "The logarithm to base 10.")
            .formula("ln s / ln 10"),
        rising(
                "log2",
                s -> Math.log(s) / Math.log(2),
                "1 / (s * log(2))",
                "The logarithm to base 2.")
            .formula("ln s / ln 2"),
        rising("sqrt", Math::sqrt, "1 / (2 * sqrt(s))", "The square root.").formula("√s"),
        rising("cbrt", Math::cbrt, "1 / (3 * cbrt(s)^2)", "The cube root, of negative numbers too.")
            .formula("∛s"),
        rising("erf", Erf::value, "2 / sqrt(pi) * exp(-s^2)", "The error function.")
            .formula("2/√π ∫₀ˢ exp(−t²) dt"),
        general(
                "erfc",
                Erfc::value,
                "-2 / sqrt(pi) * exp(-s^2)",
                "The complementary error function.")
            .formula("1 − erf s"),
        general("gamma", Gamma::value, "", "The gamma function, of anything but the unknown.")
            .formula("Γ(s), with Γ(n) = (n − 1)!"));
  }

  private static List<Entry> piecewise() {
    return List.of(
        function(
                "abs",
                new Pointwise(Math::abs, "sign(s)", false),
                "The absolute value, or the size of a complex one.")
            .aliases("fabs")
            .formula("|s|"),
        function(
                "sign",
                new Pointwise(Math::signum, "0", true),
                "−1, 0 or 1, as s is negative, zero or positive.")
            .aliases("sgn"),
        function("floor", new Pointwise(Math::floor, "0", true), "The next whole number down."),
        function("ceil", new Pointwise(Math::ceil, "0", true), "The next whole number up."),
        ofTwo("min", "The smaller of two values.").aliases("minimum"),
        ofTwo("max", "The larger of two values.").aliases("maximum"),
        new Entry(Builtin.Kind.FUNCTION, "if", "One of two values, chosen at each node.")
            .parameter("condition", "a comparison, or several joined by and, or, not")
            .parameter("a", "the value where it holds")
            .parameter("b", "the value elsewhere")
            .aliases("where")
            .elsewhere("piecewise", "ifelse")
            .example("exact = if(x < 0.5, 1, 0)"));
  }

  private static List<Entry> complex() {
    return List.of(
        ofComplex("real", "The real part of a complex value.").elsewhere("Re"),
        ofComplex("imag", "The imaginary part of a complex value.").elsewhere("Im"),
        ofComplex("conj", "The complex conjugate.").example("exact = imag(conj(exp(1i * x)))"),
        ofComplex("angle", "The phase of a complex value in radians, above −π and up to π.")
            .elsewhere("arg"));
  }

  private static Entry ofComplex(String name, String meaning) {
    return new Entry(Builtin.Kind.FUNCTION, name, meaning)
        .parameter(Pointwise.VARIABLE, "a number or a formula, complex or real")
        .example("exact = " + name + "(exp(1i * x))");
  }

  private static Entry constant(String name, double value, String meaning) {
    return new Entry(Builtin.Kind.CONSTANT, name, meaning).value(value);
  }

  private static Entry general(String name, DoubleUnaryOperator f, String slope, String meaning) {
    return function(name, new Pointwise(f, slope, false), meaning);
  }

  private static Entry rising(String name, DoubleUnaryOperator f, String slope, String meaning) {
    return function(name, new Pointwise(f, slope, true), meaning);
  }

  private static Entry function(String name, Pointwise pointwise, String meaning) {
    return new Entry(Builtin.Kind.FUNCTION, name, meaning)
        .parameter(Pointwise.VARIABLE, "a number or a formula")
        .pointwise(pointwise)
        .example("exact = " + name + "((1 + x) / 2)");
  }

  private static Entry ofTwo(String name, String meaning) {
    return new Entry(Builtin.Kind.FUNCTION, name, meaning)
        .parameter("a", "a number or a formula")
        .parameter("b", "another")
        .example("exact = " + name + "(x, 1 - x)");
  }

  private static double sinc(double s) {
    if (Double.isInfinite(s)) {
      return 0;
    }
    return s == 0 ? 1 : Math.sin(Math.PI * s) / (Math.PI * s);
  }

  private static double acosh(double s) {
    return s < 1 ? Double.NaN : asinh(Math.sqrt(s - 1) * Math.sqrt(s + 1));
  }

  /** Written so that it neither cancels near 0 nor overflows for large arguments. */
  private static double asinh(double s) {
    double size = Math.abs(s);
    double value =
        size > 1e150
            ? Math.log(size) + Math.log(2)
            : Math.log1p(size + size * size / (1 + Math.sqrt(1 + size * size)));
    return Math.copySign(value, s);
  }
}
