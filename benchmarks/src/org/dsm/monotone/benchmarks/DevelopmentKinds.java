package org.dsm.monotone.benchmarks;

import java.util.List;

/** The kinds of problem that the method is tuned on. */
final class DevelopmentKinds {
  static final List<Family> OPERATORS =
      List.of(
          new Family("Gaussian blur", "integral(exp(-((x - y) / <0.02 0.1>)^2) * u(y), y)"),
          new Family("Lorentzian blur", "integral(u(y) / (1 + ((x - y) / <0.01 0.1>)^2), y)"),
          new Family("Gravity", "integral((<0.01 0.1> + (x - y)^2)^(-3/2) * u(y), y)"),
          new Family("Box blur", "integral(if(abs(x - y) < <0.03 0.1>, 1, 0) * u(y), y)"),
          new Family("Exponential kernel", "integral(exp(-<1 20> * abs(x - y)) * u(y), y)"),
          new Family("Green's function", "integral(min(x, y) * (1 - max(x, y)) * u(y), y)"),
          new Family("Slow sensor", "integral(exp(-<0 20> * (x - y)) * u(y), y, 0, x)"),
          new Family("Abel", "integral(u(y) * (x - y)^(-<0.2 0.7>), y, 0, x)"),
          new Family("Cubic", "integral(exp(-<1 4> * abs(x - y)) * u(y), y) + <0.1 1> * u^3"),
          new Family("Arctangent", "integral(exp(-abs(x - y)) * u(y), y) + <0.3 1> * atan(u)^3"),
          new Family("Saturation", "tanh(<5 10> * integral(exp(-((x - y) / 0.05)^2) * u(y), y))"),
          new Family("Sech blur", "integral(u(y) / cosh((x - y) / <0.02 0.08>)^2, y)"),
          new Family(
              "Widening blur",
              "integral(exp(-((x - y) / (<0.02 0.05> + <0.02 0.08> * x))^2) * u(y), y)"),
          new Family(
              "Parabolic window", "integral(max(0, 1 - ((x - y) / <0.04 0.15>)^2) * u(y), y)"),
          new Family(
              "Echo",
              "integral((exp(-((x - y) / 0.03)^2) + <0.3 0.7> * exp(-((x - y - <0.08 0.2>) / 0.03)^2)) * u(y), y)"),
          new Family("Logarithmic potential", "integral(-log(abs(x - y) / <1 3>) * u(y), y)"),
          new Family(
              "Stretched exponential", "integral(exp(-(abs(x - y) / <0.05 0.3>)^1.5) * u(y), y)"),
          new Family(
              "Ringing sensor",
              "integral(exp(-<2 8> * (x - y)) * cos(<5 20> * (x - y)) * u(y), y, 0, x)"),
          new Family("Two lags", "integral((x - y) * exp(-<8 30> * (x - y)) * u(y), y, 0, x)"),
          new Family(
              "Absorption",
              "1 - exp(-<3 8> * integral(u(y) / (1 + ((x - y) / <0.02 0.06>)^2), y))"),
          new Family(
              "Soft limiter", "integral(exp(-<3 12> * abs(x - y)) * tanh(<0.4 0.9> * u(y)), y)"),
          new Family(
              "Dead zone",
              "integral(u(y) / (1 + ((x - y) / <0.05 0.2>)^2), y) + <0.3 2> * (u - sin(u))"),
          new Family(
              "Nonlinear Abel", "integral((u(y) + <0.2 0.7> * sin(u(y))) / sqrt(x - y), y, 0, x)"));

  /** These let only two to five numbers through the noise. */
  static final List<Family> SEVERE =
      List.of(
          new Family("Stieltjes", "integral(u(y) / (1 + <1 6> * x * y), y)"),
          new Family("Narrow band", "integral(cos(<2 6> * x * y) * u(y), y)"),
          new Family("Deep source", "integral(u(y) / sqrt(<0.2 1> + (x - y)^2), y)"),
          new Family("Fermi", "integral(u(y) / (1 + exp(<3 8> * (y - x))), y)"));

  static final List<Family> SOLUTIONS =
      List.of(
          new Family("Wave", "sin(<2 14> * x + <0 3>) + <0 1>"),
          new Family("Arch", "sin(pi * x) + <-0.5 0.5> * sin(2 * pi * x)"),
          new Family("Trend", "<0.3 1> + <-1 1> * x + <-1 1> * x^2"),
          new Family("Decay", "exp(-<1 6> * x) * cos(<0 15> * x)"),
          new Family(
              "Peaks",
              "exp(-((x - <0.2 0.45>) / <0.03 0.12>)^2)"
                  + " + <0.3 1> * exp(-((x - <0.55 0.8>) / <0.03 0.12>)^2)"),
          new Family("Front", "tanh((x - <0.3 0.7>) / <0.03 0.2>) + <0 1>"),
          new Family("Hat", "max(0, 1 - abs(x - <0.35 0.65>) / <0.15 0.45>)"),
          new Family("Cusp", "sqrt(abs(x - <0.2 0.8>))"),
          new Family("Box", "if(abs(x - <0.35 0.65>) < <0.1 0.3>, 1, 0)"),
          new Family("Step on a wave", "if(x < <0.3 0.7>, 0, <0.5 1>) + sin(<2 8> * x) / 2"),
          new Family("Beat", "sin(<10 18> * x) * sin(<2 5> * x + <0 1>)"),
          new Family("Wave packet", "exp(-((x - <0.35 0.65>) / <0.12 0.25>)^2) * cos(<12 25> * x)"),
          new Family(
              "Lines",
              "1 / (1 + ((x - <0.15 0.3>) / <0.03 0.08>)^2) + <0.3 1> / (1 + ((x - <0.45 0.55>) / <0.03 0.08>)^2) + <0.3 1> / (1 + ((x - <0.7 0.85>) / <0.03 0.08>)^2)"),
          new Family("Soliton", "1 / cosh((x - <0.3 0.7>) / <0.04 0.15>)"),
          new Family("Trapezoid", "min(1, max(0, (<0.25 0.4> - abs(x - <0.4 0.6>)) / <0.05 0.2>))"),
          new Family("Tooth", "if(x < <0.4 0.8>, <1 2> * x, <0 0.3>)"),
          new Family("Dome", "sqrt(max(0, 1 - ((x - <0.4 0.6>) / <0.2 0.4>)^2))"),
          new Family("Overshoot", "1 - exp(-<3 8> * x) * cos(<6 18> * x)"),
          new Family("Power", "x^<0.4 3>"),
          new Family("Logarithm", "log(1 + <2 20> * x) / 2 - <0 0.5>"),
          new Family("Rectified", "abs(sin(<4 9> * x + <0 1>))"),
          new Family(
              "Pulses",
              "if(abs(x - <0.2 0.35>) < <0.05 0.12>, 1, 0) + if(abs(x - <0.65 0.8>) < <0.05 0.12>, <0.3 1>, 0)"));

  private DevelopmentKinds() {}
}
