package org.dsm.monotone.prior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.prior.Feature.Kind;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Vectors;

/**
 * The shapes that a {@link Feature} may have, and their images in a linear model. All but a cusp
 * are a bell of some width, summed zero times for a peak, once for a step and twice for a corner.
 * The model's columns are summed likewise beforehand, so an image costs only as much as its bell is
 * wide.
 */
public final class Shapes {
  /** A typical corner changes the slope by the solution's size over this share of the axis. */
  private static final double CORNER_RUN = 0.2;

  /** Cusps are rarer than corners, except at an end of the axis. */
  private static final double CUSP_SHARE = 0.1;

  private static final double END_CUSP_SHARE = 0.02;

  private static final double WIDEST_SHARE = 0.12;
  private static final double PLACES_PER_WIDTH = 2;
  private static final double BELL_REACH = 4.5;

  private final int nodes;
  private final double[] coordinates;
  private final double size;
  private final double[][] columns;
  private final double[][] steps;
  private final double[][] hinges;

  /**
   * One shape, measured in nodes.
   *
   * @param width the bell's standard deviation; at 0 the two nodes around the centre share it
   * @param side −1 or 1 for a cusp that lies only before or after its centre, or else 0
   * @param logPrior of this shape among all of its kind
   */
  record Shape(Kind kind, double centre, double width, int side, double logPrior) {
    Shape moved(double widths) {
      return shifted(widths * width);
    }

    Shape shifted(double nodes) {
      return new Shape(kind, centre + nodes, width, side, logPrior);
    }

    Shape widened(double share) {
      return new Shape(kind, centre, width * Math.exp(share), side, logPrior);
    }
  }

  /**
   * Returns the shapes for the model that takes the inner products with some rows.
   *
   * @param size how high a step or a peak may be expected to be
   */
  public static Shapes of(Axis axis, double[][] rows, double size) {
    double[][] columns = new double[axis.size()][rows.length];
    for (int k = 0; k < rows.length; k++) {
      for (int i = 0; i < columns.length; i++) {
        columns[i][k] = rows[k][i] * axis.weights()[i];
      }
    }
    return new Shapes(axis.nodes(), columns, size);
  }

  private Shapes(double[] coordinates, double[][] columns, double size) {
    this.coordinates = coordinates;
    this.columns = columns;
    this.size = size;
    nodes = coordinates.length;
    steps = new double[nodes][];
    hinges = new double[nodes][columns[0].length];
    steps[nodes - 1] = columns[nodes - 1];
    for (int j = nodes - 2; j >= 0; j--) {
      steps[j] = columns[j].clone();
      Vectors.addScaled(steps[j], 1, steps[j + 1], steps[j]);
      Vectors.addScaled(hinges[j + 1], slopeAfter(j), steps[j + 1], hinges[j]);
    }
  }

  /** Returns shapes of every kind at every place; half of all steps are taken to be sharp. */
  List<Shape> catalogue() {
    List<Shape> shapes = new ArrayList<>();
    int widths = Math.max(1, (int) (2 * Math.log(WIDEST_SHARE * nodes) / Math.log(2)) + 1);
    addEverywhere(Kind.CORNER, 0, 1, shapes);
    addEverywhere(Kind.STEP, 0, 0.5, shapes);
    addEverywhere(Kind.PEAK, 0, 0.1, shapes);
    for (int k = 0; k < widths; k++) {
      addEverywhere(Kind.STEP, Math.pow(2, k / 2.0), 0.5 / widths, shapes);
      addEverywhere(Kind.PEAK, Math.pow(2, k / 2.0), 0.9 / widths, shapes);
    }
    addCusps(shapes);
    return shapes;
  }

  /** Returns the images of what no covariance imitates well: jumps, corners and narrow peaks. */
  public List<double[]> sharpImages() {
    List<Shape> shapes = new ArrayList<>();
    addEverywhere(Kind.CORNER, 0, 1, shapes);
    addEverywhere(Kind.STEP, 0, 1, shapes);
    addEverywhere(Kind.PEAK, 1, 1, shapes);
    addEverywhere(Kind.PEAK, 2, 1, shapes);
    return shapes.stream().map(this::image).toList();
  }

  private void addCusps(List<Shape> shapes) {
    shapes.add(new Shape(Kind.CUSP, 0, 0, 1, Math.log(END_CUSP_SHARE)));
    shapes.add(new Shape(Kind.CUSP, nodes - 1, 0, -1, Math.log(END_CUSP_SHARE)));
    for (int centre = 1; centre < nodes - 1; centre++) {
      for (int side = -1; side <= 1; side++) {
        shapes.add(new Shape(Kind.CUSP, centre, 0, side, Math.log(CUSP_SHARE / nodes)));
      }
    }
  }

  private void addEverywhere(Kind kind, double width, double share, List<Shape> shapes) {
    int stride = Math.max(1, (int) (width / PLACES_PER_WIDTH));
    for (int centre = 1; centre < nodes - 1; centre += stride) {
      shapes.add(new Shape(kind, centre, width, 0, Math.log(share * stride / nodes)));
    }
  }

  double[] image(Shape shape) {
    if (shape.kind() == Kind.CUSP) {
      return image(cusp(shape));
    }
    double[][] summed = summed(shape);
    double[] image = new double[columns[0].length];
    double[] bell = bell(shape);
    int first = first(shape);
    for (int i = 0; i < bell.length; i++) {
      Vectors.addScaled(image, bell[i], summed[first + i], image);
    }
    return image;
  }

  /** Returns the shapes of the model whose one coefficient is the inner product with a vector. */
  Shapes along(double[] vector) {
    double[][] products = new double[nodes][];
    Arrays.setAll(products, i -> new double[] {Vectors.dot(columns[i], vector)});
    return new Shapes(coordinates, products, size);
  }

  /** Returns the first entry of the image of a shape whose bell is known. */
  double firstOfImage(Shape shape, double[] bell) {
    double[][] summed = summed(shape);
    int first = first(shape);
    double sum = 0;
    for (int i = 0; i < bell.length; i++) {
      sum += bell[i] * summed[first + i][0];
    }
    return sum;
  }

  private double[][] summed(Shape shape) {
    return switch (shape.kind()) {
      case PEAK -> columns;
      case STEP -> steps;
      default -> hinges;
    };
  }

  double[] image(double[] values) {
    double[] image = new double[columns[0].length];
    for (int i = 0; i < nodes; i++) {
      if (values[i] != 0) {
        Vectors.addScaled(image, values[i], columns[i], image);
      }
    }
    return image;
  }

  double[] values(Shape shape) {
    if (shape.kind() == Kind.CUSP) {
      return cusp(shape);
    }
    double[] values = new double[nodes];
    double[] bell = bell(shape);
    System.arraycopy(bell, 0, values, first(shape), bell.length);
    if (shape.kind() == Kind.PEAK) {
      return values;
    }
    for (int i = 1; i < nodes; i++) {
      values[i] += values[i - 1];
    }
    if (shape.kind() == Kind.STEP) {
      return values;
    }
    double[] hinge = new double[nodes];
    for (int i = 1; i < nodes; i++) {
      hinge[i] = hinge[i - 1] + slopeAfter(i - 1) * values[i - 1];
    }
    return hinge;
  }

  /** Returns whether two shapes could be the same feature. */
  boolean areAlike(Shape one, Shape other) {
    return one.kind() == other.kind()
        && one.side() == other.side()
        && Math.abs(one.centre() - other.centre()) <= nodes / 10.0;
  }

  /** Returns the coordinate of a shape; a step rises just before its centre. */
  double position(Shape shape) {
    double place = shape.centre() - (shape.kind() == Kind.STEP ? 0.5 : 0);
    int node = Math.max(0, Math.min(nodes - 2, (int) place));
    return coordinates[node] + (place - node) * (coordinates[node + 1] - coordinates[node]);
  }

  private double[] cusp(Shape shape) {
    double tip = position(shape);
    double[] values = new double[nodes];
    double run = run();
    for (int i = 0; i < nodes; i++) {
      double distance = (coordinates[i] - tip) / run;
      values[i] = distance * shape.side() < 0 ? 0 : size * Math.sqrt(Math.abs(distance));
    }
    return values;
  }

  private double slopeAfter(int node) {
    return (coordinates[node + 1] - coordinates[node]) / run();
  }

  private double run() {
    return CORNER_RUN * (coordinates[nodes - 1] - coordinates[0]);
  }

  private int first(Shape shape) {
    return Math.max(0, Math.min(nodes - 1, (int) (shape.centre() - BELL_REACH * shape.width())));
  }

  double[] bell(Shape shape) {
    double width = shape.width();
    if (width == 0) {
      double beyond = shape.centre() - first(shape);
      return beyond > 0 ? new double[] {size * (1 - beyond), size * beyond} : new double[] {size};
    }
    int first = first(shape);
    int last =
        Math.max(first, Math.min(nodes - 1, (int) (shape.centre() + BELL_REACH * width) + 1));
    double height = shape.kind() == Kind.PEAK ? size : size / (Math.sqrt(2 * Math.PI) * width);
    double[] bell = new double[last - first + 1];
    Arrays.setAll(
        bell, i -> height * Math.exp(-Math.pow((first + i - shape.centre()) / width, 2) / 2));
    return bell;
  }
}
