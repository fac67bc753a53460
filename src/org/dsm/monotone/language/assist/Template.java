package org.dsm.monotone.language.assist;

import java.util.List;

/** A whole problem to start from. All but those that name a data file solve as they stand. */
public record Template(String name, String title, Snippet snippet) {
  /** The templates, the simplest first. */
  public static final List<Template> ALL =
      List.of(
          of(
              "integral equation",
              "a kernel and a nonlinear term, with simulated noise",
              """
              # Recover u from F(u) = f. To use measured data, replace the last
              # two lines by: f = file("measured.csv")
              x = grid(«0», «1», «200»)
              k(s) = «exp(-abs(s))»
              F(u) = integral(k(x - y) * u(y), y) + «u^3 / 6»
              exact = «sin(2 * pi * x)»
              noise = simulate(«1%», seed = 1)
              """),
          of(
              "measured data",
              "undo a blur, with nodes and values from a data file",
              """
              data = "«measured.csv»"
              x = nodes(file(data, column = «1»))
              width = «0.05»
              k(s) = exp(-s^2 / (2 * width^2)) / (width * sqrt(2 * pi))
              F(u) = integral(k(x - y) * u(y), y)
              boundary = open  # the signal goes on past both ends
              f = file(data, column = «2»)
              noise = estimate
              """),
          of(
              "volterra equation",
              "a slow sensor: the output depends on the past",
              """
              t = grid(«0», «10», «400»)
              tau = «0.5»
              F(u) = integral(exp(-(t - s) / tau) / tau * u(s), s, 0, t)
              exact = «exp(-(t - 4)^2)»
              noise = simulate(«1%», seed = 1)
              """),
          of(
              "boundary problem",
              "a differential equation with fixed ends",
              """
              x = grid(«0», «1», «201»)
              F(u) = -diff(u, x, 2) + «u^3»
              boundary = dirichlet(«0», «0»)
              f = «10 * sin(pi * x)»
              """),
          of(
              "system of equations",
              "a matrix and a nonlinear term in Rⁿ",
              """
              i = index(«2»)
              A = «[[2, 1], [0, 2]]»
              F(u) = A * u + «u^3»
              f = «[1, -12]»
              """),
          of(
              "image blur",
              "a Gaussian blur in two dimensions",
              """
              x = grid(0, 1, «96»)
              y = grid(0, 1, «96»)
              width = «0.03»
              psf(a, b) = exp(-(a^2 + b^2) / (2 * width^2)) / (2 * pi * width^2)
              F(u) = integral(psf(x - s, y - t) * u(s, t), s, t)
              boundary = open  # the scene goes on outside the picture
              exact = «exp(-((x - 0.4)^2 + (y - 0.6)^2) / 0.02)»
              noise = simulate(«1%», seed = 1)
              """));

  private static Template of(String name, String title, String pattern) {
    return new Template(name, title, Snippet.of(pattern));
  }
}
