package org.dsm.monotone.prior.feature;

import java.util.Arrays;
import org.dsm.monotone.prior.Feature;
import org.dsm.monotone.prior.feature.Shapes.Recipe;
import org.dsm.monotone.space.Combination;
import org.dsm.monotone.space.Parallel;
import org.dsm.monotone.space.Vectors;

/**
 * What the shapes of a {@link Catalogue} look like to a model: their inner products with its rows.
 */
final class ShapeImages {
  private static final int SHAPES_AT_ONCE = 64;

  private final Catalogue catalogue;
  private final double[][] rows;
  private final double[][] ofElements;
  private final double[] squaredLengths;

  ShapeImages(Catalogue catalogue, double[][] rows) {
    this.catalogue = catalogue;
    this.rows = rows;
    ofElements = new double[3 * catalogue.shapes().nodes()][rows.length];
    for (int k = 0; k < rows.length; k++) {
      setEntries(k, catalogue.shapes().overlaps(rows[k]));
    }
    squaredLengths = new double[catalogue.size()];
    int workers = Parallel.workers((long) SHAPES_AT_ONCE * rows.length * catalogue.size());
    double[][] images = new double[workers][rows.length];
    Parallel.share(
        workers,
        catalogue.size(),
        SHAPES_AT_ONCE,
        (worker, first) -> measure(first, images[worker]));
  }

  private ShapeImages(ShapeImages all, int[] indices) {
    catalogue = all.catalogue.part(indices);
    rows = all.rows;
    ofElements = all.ofElements;
    squaredLengths = Arrays.stream(indices).mapToDouble(k -> all.squaredLengths[k]).toArray();
  }

  ShapeImages only(Feature.Kind kind) {
    return new ShapeImages(this, catalogue.indicesOf(kind));
  }

  Catalogue catalogue() {
    return catalogue;
  }

  private void setEntries(int row, double[] overlaps) {
    for (int i = 0; i < overlaps.length; i++) {
      ofElements[i][row] = overlaps[i];
    }
  }

  private void measure(int first, double[] image) {
    for (int k = first; k < Math.min(first + SHAPES_AT_ONCE, squaredLengths.length); k++) {
      Arrays.fill(image, 0);
      add(catalogue.recipe(k), image);
      squaredLengths[k] = Vectors.dot(image, image);
    }
  }

  /** Returns those of the images of the catalogue's shapes, which the caller must not change. */
  double[] squaredLengths() {
    return squaredLengths;
  }

  /** Returns the inner product of each image with a vector, without making the images. */
  double[] overlaps(double[] vector) {
    double[] function = new double[rows[0].length];
    Combination.add(function, vector, rows, rows.length);
    return catalogue.overlaps(function);
  }

  double[] of(Shape shape) {
    if (shape.kind() == Feature.Kind.CUSP) {
      return of(catalogue.shapes().values(shape));
    }
    double[] image = new double[rows.length];
    add(catalogue.shapes().recipe(shape), image);
    return image;
  }

  double[] of(double[] values) {
    double[] image = new double[rows.length];
    Combination.add(image, values, ofElements, values.length);
    return image;
  }

  private void add(Recipe recipe, double[] image) {
    double[][] parts = new double[recipe.elements().length][];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = ofElements[recipe.first() + recipe.elements()[i]];
    }
    Combination.add(image, recipe.factors(), parts, parts.length);
  }
}
