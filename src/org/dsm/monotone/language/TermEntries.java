package org.dsm.monotone.language;

import java.util.List;
import java.util.stream.Stream;

/** The table's grids, integrals, sums and derivatives. */
final class TermEntries {
  private TermEntries() {}

  static List<Entry> entries() {
    return Stream.of(grids(), measurements(), operators()).flatMap(List::stream).toList();
  }

  private static List<Entry> grids() {
    return List.of(
        interval("grid", "Evenly spaced nodes, both ends included, with trapezoidal weights.")
            .parameter("n", "the number of nodes")
            .formula("xᵢ = a + (b − a)(i − 1)/(n − 1)")
            .elsewhere("range")
            .example("x = grid(0, 1, 100)"),
        interval("midpoints", "The centres of equal cells, weighted by the cell width.")
            .parameter("n", "the number of cells")
            .formula("xᵢ = a + (b − a)(i − ½)/n")
            .example("x = midpoints(0, 1, 100)"),
        interval(
                "loggrid",
                "Nodes even in the logarithm. An integral is still over the coordinate itself; norms and smoothness use its logarithm.")
            .parameter("n", "the number of nodes")
            .formula("Tᵢ = a·(b/a)^((i − 1)/(n − 1))")
            .elsewhere("geomspace")
            .example("T = loggrid(1e-3, 10, 101)"),
        new Entry(
                Builtin.Kind.GRID,
                "nodes",
                "The given nodes, even or not, with trapezoidal weights.")
            .parameter("values", "a list, a column of a data file, or a formula of one")
            .example("x = nodes([0, 0.1, 0.3, 1])"),
        new Entry(
                Builtin.Kind.GRID,
                "index",
                "The whole numbers 1 to n with weight 1, for a system in Rⁿ.")
            .parameter("n", "the number of unknowns")
            .example("i = index(10)"));
  }

  private static List<Entry> measurements() {
    return List.of(
        new Entry(
                Builtin.Kind.SAMPLES,
                "samples",
                "Where the data was measured: any number of places, in any order. F, f and sigma are functions of them.")
            .forms("values, axis?")
            .parameter("values", "a list, a grid, a column of a data file, or a formula of one")
            .parameter(
                "axis",
                Parameter.Type.VALUE,
                "if the data is a table: 1 runs down its rows, and 2 across",
                "1",
                "2")
            .example("t = samples([0.5, 0.1, 2])"),
        new Entry(
                Builtin.Kind.UNKNOWN,
                "unknown",
                "A number in F, or in its boundary condition, that is fitted.")
            .forms("start?, lo?, hi?, sigma?")
            .parameter("start", "the first guess; by default 0, or 1 if F needs that")
            .parameter("lo", "the least value, or -inf")
            .parameter("hi", "the greatest value, or inf")
            .parameter("sigma", "the standard deviation to which the start is known already")
            .example("tau = unknown(0.1, 0, inf)"));
  }

  private static Entry interval(String name, String meaning) {
    return new Entry(Builtin.Kind.GRID, name, meaning)
        .parameter("a", "the left end")
        .parameter("b", "the right end");
  }

  private static List<Entry> operators() {
    return List.of(
        new Entry(
                Builtin.Kind.OPERATOR,
                "integral",
                "The integral over the grid, or between limits. A kernel may be narrow, or infinite on the diagonal if it is integrable.")
            .forms("g, y", "g, y, lo, hi", "g, s, t")
            .parameter("g", "the integrand; it may use the unknown, as u(y), nonlinearly too")
            .parameter("y", Parameter.Type.VARIABLE, "a fresh name for the variable")
            .parameter("lo", "the lower limit; it may depend on the coordinate")
            .parameter("hi", "the upper limit; it may depend on the coordinate")
            .parameter(
                "s", Parameter.Type.VARIABLE, "in 2-D, the variable along the first coordinate")
            .parameter(
                "t", Parameter.Type.VARIABLE, "in 2-D, the variable along the second coordinate")
            .formula("∫ g(y) dy")
            .elsewhere("int", "integrate", "quad", "trapz")
            .example("F(u) = integral(exp(-abs(x - y)) * u(y), y)"),
        new Entry(Builtin.Kind.OPERATOR, "sum", "The sum over an index grid, or between limits.")
            .forms("g, j", "g, j, lo, hi", "g, s, t")
            .parameter("g", "the term; it may use the unknown, as u(j)")
            .parameter("j", Parameter.Type.VARIABLE, "a fresh name for the index")
            .parameter("lo", "the first index")
            .parameter("hi", "the last index")
            .parameter("s", Parameter.Type.VARIABLE, "in 2-D, the first index")
            .parameter("t", Parameter.Type.VARIABLE, "in 2-D, the second index")
            .formula("Σⱼ g(j)")
            .example("F(u) = u + sum(u(j) / (i + j), j)"),
        new Entry(
                Builtin.Kind.OPERATOR, "prod", "The product over an index grid, or between limits.")
            .forms("g, j", "g, j, lo, hi")
            .parameter("g", "the factor; it may use the unknown, as u(j)")
            .parameter("j", Parameter.Type.VARIABLE, "a fresh name for the index")
            .parameter("lo", "the first index")
            .parameter("hi", "the last index")
            .formula("Πⱼ g(j)")
            .elsewhere("product", "cumprod")
            .example("F(u) = u + prod(1 + u(j)^2, j)"),
        new Entry(
                Builtin.Kind.OPERATOR,
                "diff",
                "The derivative, by second-order differences. It nests, and needs a boundary condition.")
            .forms("g, x, order?")
            .parameter("g", "what is differentiated")
            .parameter("x", "the coordinate")
            .parameter("order", "1, the default, or 2")
            .formula("∂g/∂x")
            .elsewhere("derivative", "deriv")
            .example("F(u) = -diff(u, x, 2) + u^3"),
        new Entry(
                Builtin.Kind.OPERATOR,
                "laplace",
                "The sum of the second derivatives along all coordinates. It needs a boundary condition.")
            .parameter("g", "what is differentiated")
            .formula("Δg = ∂²g/∂x² + ∂²g/∂y²")
            .aliases("laplacian")
            .elsewhere("lap", "del2", "Δ")
            .example("F(u) = -laplace(u) + sinh(u)"),
        new Entry(
                Builtin.Kind.OPERATOR,
                "filter",
                "A signal with its spectrum multiplied by a frequency response. It is 0 outside the grid, and nothing wraps round.")
            .parameter("g", "the signal, on evenly spaced nodes")
            .parameter(
                "H",
                Parameter.Type.FUNCTION,
                "the name of a function or a table of the frequency ν ≥ 0, in cycles per unit of the coordinate")
            .formula("∫ H(ν) ĝ(ν) e^(2πiνx) dν")
            .example("F(u) = u + filter(u, tanh)"),
        new Entry(
                Builtin.Kind.OPERATOR,
                "radon",
                "The integral along a whole line across a plane, as in a sinogram.")
            .parameter("g", "a function on the grid, which is 0 outside it")
            .parameter("s", "the line's distance from the origin, with a sign")
            .parameter("angle", "that of the line's normal to the first coordinate, in radians")
            .formula("∫ g dl over x·cos(angle) + y·sin(angle) = s")
            .elsewhere("sinogram", "iradon")
            .example("F(u) = radon(u, distance, degrees * pi / 180)"),
        new Entry(
                Builtin.Kind.OPERATOR,
                "ray",
                "The integral along a segment in a plane, such as a line of sight.")
            .parameter("g", "a function on the grid, which is 0 outside it")
            .parameter("x0", "the first coordinate of one end")
            .parameter("y0", "its second coordinate")
            .parameter("x1", "the first coordinate of the other end")
            .parameter("y1", "its second coordinate")
            .formula("∫ g dl from (x0, y0) to (x1, y1)")
            .elsewhere("chord", "lineintegral")
            .example("F(u) = ray(u, 0, 0, distance, 1)"));
  }
}
