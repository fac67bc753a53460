package org.dsm.monotone.language;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Functions that other languages have and this one lacks, with what to write for them. */
final class Substitutes {
  private static final Map<String, String> DEFINITIONS = new HashMap<>();
  private static final Map<String, String> ADVICE = new HashMap<>();

  static {
    define("(s) = if(s < 0, 0, 1)", "heaviside", "step");
    define("(s) = if(abs(s) <= 0.5, 1, 0)", "rect");
    define("(s) = 1 / cosh(s)", "sech");
    define("(s) = 1 / tanh(s)", "coth");
    define("(s) = 1 / cos(s)", "sec");
    define("(s) = 1 / sin(s)", "csc");
    define("(s) = cos(s) / sin(s)", "cot");
    define("(s) = sign(s) * floor(abs(s) + 0.5)", "round");
    define("(s) = 1 / (1 + exp(-s))", "sigmoid", "expit");
    define("(a, b) = a - b * floor(a / b)", "mod");
    define("(n) = gamma(n + 1)", "factorial");
    define("(a, b) = a^b", "pow", "power");
    define("(a, b) = sqrt(a^2 + b^2)", "hypot");
    define("(s, lo, hi) = min(max(s, lo), hi)", "clip", "clamp");
    advise("To add noise to exact data, write noise = simulate(1%).", "rand", "randn", "awgn");
    advise("Write a running integral as integral(u(y), y, 0, x).", "cumsum", "cumtrapz");
    advise("Write a convolution as integral(k(x - y) * u(y), y).", "conv", "convolve");
    advise(
        "Multiply a spectrum by a response H(nu) with filter(u, H). Write Fourier data as integral(exp(-2i * pi * k * x) * u(x), x).",
        "fft",
        "ifft",
        "rfft",
        "irfft",
        "lfilter",
        "lsim");
    define("(b, a) = angle(a + 1i * b)", "atan2", "arctan2");
    define("(a, b) = a + 1i * b", "complex");
    define("(s) = s * pi / 180", "deg2rad", "radians");
    define("(s) = 10^(s / 20)", "db2mag");
    advise("Write a product with a matrix as A * u.", "dot", "matmul", "mtimes");
    advise("The identity times u is u itself.", "eye", "identity");
    advise("Write it with integral(u(y), y), or on an index grid sum(u(j), j).", "mean", "norm");
    advise("Give the number of nodes a name, as in x = grid(0, 1, n).", "size", "length", "len");
    advise("Two grids, x and y, make a 2-D problem by themselves.", "meshgrid", "ndgrid");
  }

  private Substitutes() {}

  /** Returns a statement that defines the function as it is known elsewhere. */
  static Optional<String> definitionOf(String name) {
    return Optional.ofNullable(DEFINITIONS.get(name));
  }

  /** Returns a sentence on how to do without the function. */
  static Optional<String> adviceOn(String name) {
    return Optional.ofNullable(ADVICE.get(name));
  }

  private static void define(String rest, String... names) {
    List.of(names).forEach(name -> DEFINITIONS.put(name, name + rest));
  }

  private static void advise(String advice, String... names) {
    List.of(names).forEach(name -> ADVICE.put(name, advice));
  }
}
