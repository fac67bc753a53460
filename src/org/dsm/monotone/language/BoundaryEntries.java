package org.dsm.monotone.language;

import static org.dsm.monotone.language.SettingEntries.option;

import java.util.List;

/** The table's boundary conditions. */
final class BoundaryEntries {
  private static final String SIDE =
      "dirichlet(value), neumann, neumann(g), initial(value, slope), periodic or none";

  private BoundaryEntries() {}

  static List<Entry> entries() {
    return List.of(
        option("boundary", "dirichlet", "(0, 1)", "The solution has given values on the boundary.")
            .forms("value", "left, right")
            .parameter("value", "the value on the whole boundary")
            .parameter(
                "left",
                "the value at the first node; or neumann for a slope, or none for no condition")
            .parameter("right", "the value at the last node, or neumann or none"),
        option(
                "boundary",
                "initial",
                "(1)",
                "The solution evolves from a given start, with no condition at the far end.")
            .forms("value, slope?")
            .parameter("value", "the value at the start")
            .parameter("slope", "the derivative there, which an equation of second order needs too")
            .formula("u(a) = value,  u′(a) = slope")
            .elsewhere("cauchy", "ivp"),
        option(
                "boundary",
                "neumann",
                "(2 * x)",
                "The outward derivative is given: a flux, convection or radiation.")
            .forms("g?")
            .parameter(
                "g",
                "a formula in the coordinates and the unknown, such as -2 * (u - 20); by default 0")
            .formula("∂u/∂n = g")
            .elsewhere("robin", "flux"),
        option(
                "boundary",
                "sides",
                "(left = dirichlet(1), right = neumann)",
                "Each side has a condition of its own. Where two meet, a value wins.")
            .forms("left, right, bottom?, top?")
            .parameter("left", "at the start of the first coordinate: " + SIDE)
            .parameter("right", "at its end: " + SIDE)
            .parameter("bottom", "in 2-D, at the start of the second coordinate: " + SIDE)
            .parameter("top", "in 2-D, at its end: " + SIDE),
        option("boundary", "periodic", "", "The solution repeats with the length of the domain.")
            .formula("u(a) = u(b)"),
        option(
            "boundary",
            "open",
            "",
            "The signal goes on outside the grid. It is solved for as far as the kernel reaches, and that margin is left out of the result."));
  }
}
