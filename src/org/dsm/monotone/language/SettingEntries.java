package org.dsm.monotone.language;

import java.util.List;
import java.util.stream.Stream;

/** The table's names with a meaning, and the options that they are set to. */
final class SettingEntries {
  private static final String LIMIT = "the most iterations to take";

  private static final String OUTLIERS =
      "\"keep\" or \"omit\"; by default they are left out, except in a fit of constants alone";

  private SettingEntries() {}

  static List<Entry> entries() {
    return Stream.of(
            settings(),
            noise(),
            methods(),
            stopping(),
            spaces(),
            constraints(),
            BoundaryEntries.entries())
        .flatMap(List::stream)
        .toList();
  }

  private static List<Entry> settings() {
    return List.of(
        setting(
                "F",
                "The operator of the equation F(u) = f: any formula in the unknown and the coordinates. F(u, v) = [a, b] has several unknown functions.")
            .example("F(u) = integral(exp(-abs(x - y)) * u(y), y) + u^3"),
        setting("f", "The data: a formula, a list or a file. By default F(exact).")
            .elsewhere("rhs", "data")
            .example("f = file(\"measured.csv\")"),
        setting("exact", "The true solution, for error curves. It never steers a solve.")
            .elsewhere("truth", "solution", "u_exact")
            .example("exact = sin(pi * x)"),
        setting("start", "The first iterate u₀. By default 0, or a value at which F is defined.")
            .elsewhere("u0", "u₀", "initial", "guess")
            .example("start = 1"),
        setting(
                "noise",
                "The noise level δ of the data. By default estimate for a file, else none.")
            .elsewhere("delta", "δ")
            .example("noise = 1%"),
        setting("method", "How to solve. By default auto.")
            .elsewhere("solver")
            .example("method = newton"),
        setting("stop", "When to stop. By default discrepancy, or tolerance without noise.")
            .example("stop = discrepancy(C = 1.1)"),
        setting("norm", "How δ and the residual are measured. By default l2.")
            .example("norm = euclidean"),
        setting(
                "smoothness",
                "The space that the solution is sought in. By default auto under method = auto with"
                    + " noisy data on a continuous grid, else none.")
            .example("smoothness = none"),
        setting("bounds", "Limits on the solution's values. By default there are none.")
            .example("bounds = between(0, inf)"),
        setting(
                "boundary",
                "The boundary condition, needed when F has derivatives; or open, for a blur.")
            .elsewhere("bc")
            .example("boundary = dirichlet(0)"));
  }

  private static List<Entry> noise() {
    return List.of(
        option("noise", "absolute", "(0.01)", "The noise has this norm.")
            .parameter("delta", "the norm of the noise, in the units of f")
            .formula("δ = delta"),
        option(
                "noise",
                "relative",
                "(1%)",
                "The noise is this fraction of the data. A bare 1% means the same.")
            .parameter("level", "the fraction, such as 1% or 0.01")
            .formula("δ = level · ‖f‖"),
        option("noise", "sigma", "(0.002)", "Each sample has noise of this standard deviation.")
            .parameter(
                "s",
                "the standard deviation, in the units of f: a number, a column, a formula, or a list with one for each equation")
            .forms("s, outliers?")
            .parameter("outliers", Parameter.Type.TEXT, OUTLIERS, "\"keep\"", "\"omit\""),
        option("noise", "counts", "", "The data are counts, with Poisson noise.")
            .formula("variance = F(u)")
            .elsewhere("poisson"),
        option("noise", "estimate", "", "Estimate the noise level from the scatter of the data.")
            .forms("outliers?")
            .parameter("outliers", Parameter.Type.TEXT, OUTLIERS, "\"keep\"", "\"omit\""),
        option(
                "noise",
                "simulate",
                "(1%, seed = 1)",
                "Add Gaussian noise to exact data, to try a method out.")
            .forms("level, seed?")
            .parameter("level", "the norm of the noise as a fraction of ‖f‖")
            .parameter("seed", "a whole number; the same seed gives the same noise; by default 1")
            .formula("‖noise‖ = δ = level · ‖f‖"),
        option(
                "noise",
                "none",
                "",
                "No noise, no smoothness, no bounds, or no condition at one end.")
            .valueOf("noise", "smoothness", "bounds"));
  }

  private static List<Entry> methods() {
    return List.of(
        option(
                "method",
                "auto",
                "",
                "Choose from the problem and the data. The result says what and why.")
            .valueOf("method", "smoothness"),
        scheduled("gradient", "The Dynamical Systems gradient method (DSMG). It inverts nothing.")
            .formula("u ← u − α A*r,  A = F′(u) + aI,  r = F(u) + au − f")
            .elsewhere("dsmg", "landweber"),
        scheduled("flow", "The continuous gradient method, with adaptive time steps.")
            .formula("u′ = −A*r,  a(t) = d/(c + t)ᵇ"),
        scheduled("newton", "The Dynamical Systems Newton method (DSMN): few, costly steps.")
            .formula("u ← u − A⁻¹r,  A = F′(u) + aI,  r = F(u) + au − f")
            .elsewhere("dsmn"),
        scheduled(
                "conjugate",
                "The gradient method with conjugate directions: far fewer steps, no inversion.")
            .formula("u ← u + αp,  p ← −A*r + βp")
            .elsewhere("cg"),
        option(
                "method",
                "spectral",
                "",
                "Residual steps without derivatives, for large well-posed systems.")
            .formula("u ← u − σ (F(u) − f)"));
  }

  private static Entry scheduled(String name, String meaning) {
    return option("method", name, "", meaning)
        .forms("d?, C0?, b?, c?, step?")
        .parameter("d", "the scale of the regularisation aₙ = d/(c + n)ᵇ")
        .parameter("C0", "sets d = C0·δ^zeta")
        .parameter("b", "how fast aₙ falls; the theorem for the gradient methods needs 0 < b ≤ 1/4")
        .parameter("c", "the offset of the schedule; the theorem needs c ≥ 1")
        .parameter("step", "the step size α");
  }

  private static List<Entry> stopping() {
    return List.of(
        option(
                "stop",
                "discrepancy",
                "(C = 1.01, limit = 5000)",
                "Stop when the residual first falls to the noise level.")
            .forms("C?, zeta?, limit?")
            .parameter("C", "a safety factor above 1; by default 1.01")
            .parameter("zeta", "an exponent, 0 < zeta ≤ 1; by default 1")
            .parameter("limit", LIMIT)
            .formula("‖F(u) − f‖ ≤ C·δ^zeta"),
        option(
                "stop",
                "tolerance",
                "(1e-8)",
                "Stop when the equation is solved or, with r, when the residual has fallen to that fraction of the first one.")
            .forms("r?, limit?")
            .parameter(
                "r",
                "the fraction; without it the run goes on until the solution no longer changes")
            .parameter("limit", LIMIT)
            .formula("‖F(u) − f‖ ≤ r·‖F(u₀) − f‖"));
  }

  private static List<Entry> spaces() {
    return List.of(
        option("norm", "l2", "", "The norm with the grid's weights.").formula("‖v‖² = Σ wᵢvᵢ²"),
        option("norm", "euclidean", "", "The plain norm of the values.").formula("‖v‖² = Σ vᵢ²"),
        option(
                "smoothness",
                "matern",
                "(2.5, 0.3)",
                "Prefer solutions as smooth as a Matérn random field.")
            .forms("order, length, penalty?")
            .parameter("order", "how smooth, from 0.5 (rough) to 8.5 in steps of 1")
            .parameter(
                "length",
                "the distance over which the solution varies, as a fraction of the domain")
            .parameter("penalty", "the weight of the prior, set by hand; by default it is chosen"),
        option(
                "smoothness",
                "edges",
                "",
                "Prefer flat or sloping pieces with sharp edges: total variation.")
            .forms("penalty?")
            .parameter("penalty", "the weight of the prior, set by hand; by default it is chosen")
            .formula("min ‖F(u) − f‖² + penalty·∫|∇u|")
            .elsewhere("tv"),
        option(
                "smoothness",
                "sparse",
                "",
                "Prefer solutions that differ from 0 at few nodes: spikes, lines or stars.")
            .forms("penalty?")
            .parameter("penalty", "the weight of the prior, set by hand; by default it is chosen")
            .formula("min ‖F(u) − f‖² + penalty·∫|u|")
            .elsewhere("l1", "lasso"));
  }

  private static List<Entry> constraints() {
    return List.of(
        option("bounds", "between", "(0, inf)", "Keep the solution between two values.")
            .parameter("lo", "the lower bound: a number, a formula, a file, or -inf")
            .parameter("hi", "the upper bound: a number, a formula, a file, or inf")
            .formula("lo ≤ u ≤ hi"),
        option(
                "bounds",
                "obstacle",
                "(0, inf)",
                "The solution rests on a limit where the equation would push it past.")
            .parameter("lo", "the lower obstacle: a number, a formula, a file, or -inf")
            .parameter("hi", "the upper obstacle: a number, a formula, a file, or inf")
            .formula("F(u) = f where u is free,  F(u) ≥ f where u = lo,  F(u) ≤ f where u = hi")
            .elsewhere("complementarity", "contact"));
  }

  private static Entry setting(String name, String meaning) {
    return new Entry(Builtin.Kind.SETTING, name, meaning);
  }

  static Entry option(String setting, String name, String arguments, String meaning) {
    return new Entry(Builtin.Kind.OPTION, name, meaning)
        .valueOf(setting)
        .example(setting + " = " + name + arguments);
  }
}
