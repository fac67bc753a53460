package org.dsm.monotone.benchmarks;

import java.util.List;

/** The kinds of operator and of signal that the accuracy benchmark pairs. */
final class Kinds {
  static final List<Family> OPERATORS =
      List.of(
          new Family("Moffat blur", "integral(u(y) * (1 + ((x - y) / <0.03 0.12>)^2)^(-2.5), y)"),
          new Family("Triangular slit", "integral(max(0, 1 - abs(x - y) / <0.05 0.2>) * u(y), y)"),
          new Family("Diffraction", "integral(sinc((x - y) / <0.01 0.04>)^2 * u(y), y)"),
          new Family(
              "Core and halo",
              "integral((exp(-((x - y) / <0.02 0.04>)^2) + <0.05 0.3> * exp(-((x - y) / <0.1 0.3>)^2)) * u(y), y)"),
          new Family(
              "Fading blur", "integral(exp(-<0.5 2> * y - ((x - y) / <0.03 0.08>)^2) * u(y), y)"),
          new Family(
              "Cable",
              "integral(cosh(2 * min(x, y)) * cosh(2 - 2 * max(x, y)) * (1 + <0 1> * y) * u(y), y)"),
          new Family("Creep", "integral(u(y) / (1 + <3 30> * (x - y)), y, 0, x)"),
          new Family(
              "Tempered Abel", "integral(exp(-<1 6> * (x - y)) * u(y) / sqrt(x - y), y, 0, x)"),
          new Family(
              "Compressor", "atan(<4 12> * integral(exp(-abs(x - y) / <0.03 0.1>) * u(y), y))"),
          new Family(
              "Stiffening spring",
              "integral(exp(-<2 10> * (x - y)) * (u(y) + <0.1 0.6> * u(y)^3), y, 0, x)"),
          new Family(
              "Odd square",
              "integral(exp(-((x - y) / <0.1 0.4>)^2) * u(y), y) + <0.1 0.8> * u * abs(u)"),
          new Family(
              "Diode", "integral(exp(-<1 5> * abs(x - y)) * u(y), y) + <0.02 0.1> * (exp(u) - 1)"));

  /** These let only two to five numbers through the noise. */
  static final List<Family> SEVERE =
      List.of(
          new Family("Relaxation", "integral(exp(-<2 8> * x * y) * u(y), y)"),
          new Family("Broad blur", "integral(exp(-((x - y) / <0.4 0.8>)^2) * u(y), y)"),
          new Family("Moments", "integral((0.05 + 0.95 * y)^(<2 6> * x) * u(y), y)"),
          new Family("Far field", "integral(log(<0.3 1> + (x - y)^2 + y) * u(y), y)"));

  static final List<Family> SIGNALS =
      List.of(
          new Family("Rough walk", "0.5 + sum(sin(3 * k * x + <1 9> * k^2) / k^1.1, k, 1, 60) / 2"),
          new Family("Gentle walk", "sum(sin(3 * k * x + <1 9> * k^2) / k^2, k, 1, 60)"),
          new Family("Waves", "sum(sin((<9 20> + 2.3 * k) * x + <1 9> * k^2), k, 1, 5) / 3"),
          new Family(
              "Tailing peaks",
              "sum(max(0, x - <0.2 0.26> * k)^2 * exp(-<35 70> * abs(x - 0.23 * k)) * 900 / k, k, 1, 3)"),
          new Family(
              "Burst", "if(x < 0.31, 0, exp(-<4 9> * (x - 0.31)) * sin(<20 40> * (x - 0.31)))"),
          new Family(
              "Steps and ramps",
              "if(x < <0.15 0.3>, <0 0.4>, if(x < <0.55 0.7>, 1 - <0 1> * x, <0.1 1>))"),
          new Family(
              "Dip on a slope",
              "1 - <0.4 0.9> * exp(-((x - <0.3 0.7>) / <0.05 0.15>)^2) + <-0.3 0.3> * x"),
          new Family("Half wave", "max(0, sin(<5 10> * x + <0 2>))"));

  private Kinds() {}
}
