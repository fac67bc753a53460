package org.dsm.monotone.ui.wizard;

import java.util.Map;
import java.util.Set;

/** The models on offer for what happened to a measured signal. */
enum Distortion {
  BLUR(
      "Blur: a Gaussian line shape or point spread",
      """
      width = $scale  # the blur's standard deviation: a guess, so put in yours
      k(s) = exp(-s^2 / (2 * width^2)) / (width * sqrt(2 * pi))
      F(u) = integral(k($x - y) * u(y), y)
      boundary = open  # the signal goes on past both ends of the record
      """),
  LAG(
      "Lag: a slow sensor or an RC filter",
      """
      tau = $scale  # the time constant: a guess, so put in yours
      offset = $start  # the reading at the first node
      F(u) = offset + integral(exp(-($x - s) / tau) / tau * (u(s) - offset), s, $first, $x)
      start = offset
      """),
  INTEGRAL(
      "Running total: find the derivative of the data",
      """
      offset = $start  # the data at the first node
      F(u) = offset + integral(u(s), s, $first, $x)
      """),
  ABEL(
      "Abel's equation: a half integral",
      """
      F(u) = integral(u(s) / sqrt($x - s), s, $first, $x)
      """),
  FILTER(
      "Nonlinear filter: the paper's equation",
      """
      length = $extent  # how far the filter reaches: a guess, so put in yours
      F(u) = integral(exp(-abs($x - y) / length) / length * u(y), y) + u^3 / 6
      """),
  NOISE(
      "Noise alone: smooth the data",
      """
      F(u) = u
      """);

  /** The names that the statements define or bind, which the coordinate must avoid. */
  static final Set<String> NAMES =
      Set.of("width", "tau", "offset", "length", "k", "s", "y", "u", "F", "f");

  private final String label;
  private final String statements;

  Distortion(String label, String statements) {
    this.label = label;
    this.statements = statements;
  }

  String label() {
    return label;
  }

  /** Returns the statements, with each $name replaced. */
  String statements(Map<String, String> values) {
    String text = statements;
    for (Map.Entry<String, String> value : values.entrySet()) {
      text = text.replace("$" + value.getKey(), value.getValue());
    }
    return text;
  }
}
