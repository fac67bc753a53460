package org.dsm.monotone.operator.difference;

import java.util.function.IntToDoubleFunction;
import org.dsm.monotone.operator.formula.Interpolation;
import org.dsm.monotone.operator.linear.SparseMatrix;
import org.dsm.monotone.space.Axis;

/**
 * Second-order differences along one axis, on a staggered grid. The n nodes are separated and
 * bounded by n + 1 faces. A gradient lives on the faces, and the divergence divides by the
 * quadrature weights, so −div(k·grad) is symmetric in the grid's inner product, on uneven nodes
 * too.
 */
public final class Stencils {
  private final Axis axis;
  private final double[] nodes;
  private final double[] faces;
  private final int n;

  public Stencils(Axis axis) {
    this.axis = axis;
    nodes = axis.nodes();
    n = nodes.length;
    faces = new double[n + 1];
    faces[0] = Interpolation.start(axis);
    faces[n] = Interpolation.end(axis);
    for (int k = 1; k < n; k++) {
      faces[k] = (nodes[k - 1] + nodes[k]) / 2;
    }
  }

  /** Returns the faces as an axis; its weights mean nothing. */
  public Axis faces() {
    return Axis.uneven(axis.name(), faces);
  }

  /**
   * Returns the map from nodes to slopes at the faces. Under Dirichlet's condition, which only a
   * grid of midpoints asks for here, it takes the boundary value as 0; see {@link #boundarySlope}.
   * An open end on a node takes the last cell's slope: u′ then sums by parts as it integrates by
   * parts, and the solution is still of second order.
   */
  public SparseMatrix gradient(Boundary boundary) {
    SparseMatrix.Builder matrix = new SparseMatrix.Builder(n + 1, n, 2 * n + 4);
    for (int face = 0; face <= n; face++) {
      Boundary.Kind ends = (face == 0 ? boundary.left() : boundary.right()).kind();
      if (face > 0 && face < n) {
        addSlope(face, 1, matrix);
      } else if (ends == Boundary.Kind.PERIODIC) {
        addSlopeAcrossEnds(matrix);
      } else if (ends == Boundary.Kind.DIRICHLET) {
        matrix.add(Math.min(face, n - 1), face == 0 ? boundarySlope() : -boundarySlope());
      } else if (ends == Boundary.Kind.OPEN && Interpolation.endsOnNodes(axis)) {
        addSlope(face == 0 ? 1 : n - 1, 1, matrix);
      } else if (ends != Boundary.Kind.NEUMANN) {
        addExtrapolatedSlope(face, matrix);
      }
      matrix.endRow();
    }
    return matrix.build();
  }

  /** Returns the slope that a unit step makes between the boundary and the first midpoint. */
  public double boundarySlope() {
    return 2 / axis.weights()[0];
  }

  private void addSlope(int face, double share, SparseMatrix.Builder matrix) {
    double slope = share / spacing(face);
    matrix.add(face - 1, -slope);
    matrix.add(face, slope);
  }

  private double spacing(int face) {
    return axis.isEvenlySpaced() ? axis.extent() / (n - 1) : nodes[face] - nodes[face - 1];
  }

  private void addSlopeAcrossEnds(SparseMatrix.Builder matrix) {
    int inset = Interpolation.endsOnNodes(axis) ? 1 : 0;
    double span = inset == 1 ? spacing(1) + spacing(n - 1) : spacing(1);
    matrix.add(inset, 1 / span);
    matrix.add(n - 1 - inset, -1 / span);
  }

  private void addExtrapolatedSlope(int face, SparseMatrix.Builder matrix) {
    int near = face == 0 ? 1 : n - 1;
    int far = face == 0 ? 2 : n - 2;
    double share = n < 3 ? 0 : (faces[face] - faces[near]) / (faces[far] - faces[near]);
    addSlope(near, 1 - share, matrix);
    if (share != 0) {
      addSlope(far, share, matrix);
    }
  }

  /**
   * A derivative that looks only toward the start: the backward differentiation formula of order 2,
   * after one step of Euler's.
   *
   * @param ofStart each row's weight for the value at a start that is no node
   */
  public record Causal(SparseMatrix matrix, double[] ofStart) {}

  /**
   * Returns that derivative. A first node with nothing before it gets the slope of the first cell.
   *
   * @param sense 1 if the start is the left end, and −1 if it is the right
   * @param knowsStart whether the value half a cell before the first midpoint is known
   */
  public Causal causal(int sense, boolean knowsStart) {
    SparseMatrix.Builder matrix = new SparseMatrix.Builder(n, n, 3 * n);
    double[] ofStart = new double[n];
    for (int node = 0; node < n; node++) {
      int behind = (sense > 0 ? node : n - 1 - node) + (knowsStart ? 1 : 0);
      int near = behind == 0 ? node + sense : node - sense;
      int far = near - sense;
      double first = nodes[node] - placeOf(near);
      double second = behind < 2 ? Double.POSITIVE_INFINITY : nodes[node] - placeOf(far);
      double ofNear = -1 / (first * (1 - first / second));
      double ofFar = behind < 2 ? 0 : first / (second * (second - first));
      matrix.add(node, -ofNear - ofFar);
      for (int k = 0; k < (behind < 2 ? 1 : 2); k++) {
        int other = k == 0 ? near : far;
        if (other < 0 || other >= n) {
          ofStart[node] = k == 0 ? ofNear : ofFar;
        } else {
          matrix.add(other, k == 0 ? ofNear : ofFar);
        }
      }
      matrix.endRow();
    }
    return new Causal(matrix.build(), ofStart);
  }

  private double placeOf(int node) {
    return node < 0 ? faces[0] : node >= n ? faces[n] : nodes[node];
  }

  /** Returns the map from nodes to values at the faces. */
  public SparseMatrix average(boolean wraps) {
    SparseMatrix.Builder matrix = new SparseMatrix.Builder(n + 1, n, 2 * n + 2);

    for (int face = 0; face <= n; face++) {
      if (wraps || (face > 0 && face < n)) {
        matrix.add((face + n - 1) % n, 0.5);
        matrix.add(face % n, 0.5);
      } else {
        int near = Math.min(face, n - 1);
        int far = face == 0 ? 1 : n - 2;
        double share = (faces[face] - nodes[near]) / (nodes[far] - nodes[near]);
        matrix.add(near, 1 - share);
        matrix.add(far, share);
      }
      matrix.endRow();
    }
    return matrix.build();
  }

  /** Returns the map from fluxes at the faces to their derivative at the nodes. */
  public SparseMatrix divergence() {
    double[] widths =
        axis.kind() == Axis.Kind.LOGARITHMIC
            ? Axis.uneven(axis.name(), nodes).weights()
            : axis.weights();
    return fromFaces(node -> -1 / widths[node], node -> 1 / widths[node]);
  }

  /** Returns the map that interpolates from the faces to the nodes. */
  public SparseMatrix toNodes() {
    IntToDoubleFunction after =
        node ->
            axis.isEvenlySpaced() && node > 0 && node < n - 1
                ? 0.5
                : (nodes[node] - faces[node]) / (faces[node + 1] - faces[node]);
    return fromFaces(node -> 1 - after.applyAsDouble(node), after);
  }

  private SparseMatrix fromFaces(IntToDoubleFunction before, IntToDoubleFunction after) {
    SparseMatrix.Builder matrix = new SparseMatrix.Builder(n, n + 1, 2 * n);
    for (int node = 0; node < n; node++) {
      matrix.add(node, before.applyAsDouble(node));
      matrix.add(node + 1, after.applyAsDouble(node));
      matrix.endRow();
    }
    return matrix.build();
  }

  /** Returns the orthogonal projection that makes the first and last node one. */
  public SparseMatrix joinEnds() {
    double first = axis.weights()[0] / (axis.weights()[0] + axis.weights()[n - 1]);
    SparseMatrix.Builder matrix = new SparseMatrix.Builder(n, n, n + 2);
    for (int node = 0; node < n; node++) {
      if (node == 0 || node == n - 1) {
        matrix.add(0, first);
        matrix.add(n - 1, 1 - first);
      } else {
        matrix.add(node, 1);
      }
      matrix.endRow();
    }
    return matrix.build();
  }
}
