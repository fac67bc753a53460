package org.dsm.monotone.prior;

import java.util.List;
import java.util.stream.IntStream;
import org.dsm.monotone.prior.Feature.Kind;
import org.dsm.monotone.prior.Shapes.Shape;
import org.dsm.monotone.space.Vectors;

/**
 * The shapes of every kind at every place. An image's inner product with a vector is taken through
 * the model's columns, which are far fewer than the shapes; only cusps keep their images.
 */
final class Catalogue {
  private final Shapes shapes;
  private final List<Shape> entries;

  /** The image of each cusp, and the bell of any other shape. */
  private final double[][] kept;

  private final double[] squaredLengths;

  Catalogue(Shapes shapes) {
    this.shapes = shapes;
    entries = shapes.catalogue();
    kept = new double[entries.size()][];
    squaredLengths = new double[entries.size()];
    IntStream.range(0, kept.length)
        .parallel()
        .forEach(
            k -> {
              Shape shape = entries.get(k);
              double[] image = shapes.image(shape);
              squaredLengths[k] = Vectors.dot(image, image);
              kept[k] = shape.kind() == Kind.CUSP ? image : shapes.bell(shape);
            });
  }

  int size() {
    return kept.length;
  }

  Shape shape(int index) {
    return entries.get(index);
  }

  double squaredLength(int index) {
    return squaredLengths[index];
  }

  /** Returns the inner product of each shape's image with a vector. */
  double[] overlaps(double[] vector) {
    Shapes along = shapes.along(vector);
    double[] overlaps = new double[kept.length];
    for (int k = 0; k < overlaps.length; k++) {
      Shape shape = entries.get(k);
      overlaps[k] =
          shape.kind() == Kind.CUSP
              ? Vectors.dot(kept[k], vector)
              : along.firstOfImage(shape, kept[k]);
    }
    return overlaps;
  }
}
