package org.dsm.monotone.prior.feature;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dsm.monotone.prior.Feature.Kind;
import org.dsm.monotone.prior.feature.Shapes.Recipe;
import org.dsm.monotone.space.Axis;

/** Shapes at every place of an axis. It knows no model, so one serves a whole search. */
public final class Catalogue {
  /** Cusps are rarer than corners, except at an end of the axis. */
  private static final double CUSP_SHARE = 0.1;

  private static final double END_CUSP_SHARE = 0.02;
  private static final double WIDEST_SHARE = 0.12;
  private static final double PLACES_PER_WIDTH = 2;

  private final Shapes shapes;
  private final List<Shape> entries = new ArrayList<>();
  private final List<Recipe> recipes = new ArrayList<>();

  private Catalogue(Shapes shapes) {
    this.shapes = shapes;
  }

  /**
   * Returns the shapes of every kind; half of all steps are taken to be sharp.
   *
   * @param size how high a step or a peak may be expected to be
   */
  public static Catalogue whole(Axis axis, double size) {
    Catalogue all = new Catalogue(new Shapes(axis, size));
    int widths = Math.max(1, (int) (2 * Math.log(WIDEST_SHARE * axis.size()) / Math.log(2)) + 1);
    all.addEverywhere(Kind.CORNER, 0, 1);
    all.addEverywhere(Kind.STEP, 0, 0.5);
    all.addEverywhere(Kind.PEAK, 0, 0.1);
    for (int k = 0; k < widths; k++) {
      all.addEverywhere(Kind.STEP, Math.pow(2, k / 2.0), 0.5 / widths);
      all.addEverywhere(Kind.PEAK, Math.pow(2, k / 2.0), 0.9 / widths);
    }
    all.addCusps();
    return all;
  }

  /** Returns what no covariance imitates well: jumps, corners, spikes and narrow peaks. */
  public static Catalogue sharp(Axis axis) {
    Catalogue sharp = new Catalogue(new Shapes(axis, 1));
    sharp.addEverywhere(Kind.CORNER, 0, 1);
    sharp.addEverywhere(Kind.STEP, 0, 1);
    sharp.addEverywhere(Kind.PEAK, 0, 1);
    sharp.addEverywhere(Kind.PEAK, 1, 1);
    sharp.addEverywhere(Kind.PEAK, 2, 1);
    return sharp;
  }

  private void addCusps() {
    int nodes = shapes.nodes();
    add(new Shape(Kind.CUSP, 0, 0, 1, Math.log(END_CUSP_SHARE)));
    add(new Shape(Kind.CUSP, nodes - 1, 0, -1, Math.log(END_CUSP_SHARE)));
    for (int centre = 1; centre < nodes - 1; centre++) {
      for (int side = -1; side <= 1; side++) {
        add(new Shape(Kind.CUSP, centre, 0, side, Math.log(CUSP_SHARE / nodes)));
      }
    }
  }

  private void addEverywhere(Kind kind, double width, double share) {
    int stride = Math.max(1, (int) (width / PLACES_PER_WIDTH));
    double logPrior = Math.log(share * stride / shapes.nodes());
    Recipe whole = null;
    for (int centre = 1; centre < shapes.nodes() - 1; centre += stride) {
      Shape shape = new Shape(kind, centre, width, 0, logPrior);
      Recipe recipe =
          whole != null && shapes.isWhole(shape) ? whole.moved(stride) : shapes.recipe(shape);
      whole = shapes.isWhole(shape) ? recipe : null;
      entries.add(shape);
      recipes.add(recipe);
    }
  }

  private void add(Shape shape) {
    entries.add(shape);
    recipes.add(shapes.recipe(shape));
  }

  int[] indicesOf(Kind kind) {
    return IntStream.range(0, size()).filter(k -> shape(k).kind() == kind).toArray();
  }

  Catalogue part(int[] indices) {
    Catalogue part = new Catalogue(shapes);
    for (int index : indices) {
      part.entries.add(shape(index));
      part.recipes.add(recipe(index));
    }
    return part;
  }

  Shapes shapes() {
    return shapes;
  }

  int size() {
    return entries.size();
  }

  Shape shape(int index) {
    return entries.get(index);
  }

  Recipe recipe(int index) {
    return recipes.get(index);
  }

  /** Returns the inner product of each shape with a function. */
  public double[] overlaps(double[] function) {
    double[] ofElements = shapes.overlaps(function);
    double[] overlaps = new double[size()];
    for (int k = 0; k < overlaps.length; k++) {
      overlaps[k] = recipes.get(k).of(ofElements);
    }
    return overlaps;
  }
}
