package org.dsm.monotone.prior.feature;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.stream.IntStream;
import org.dsm.monotone.prior.Feature;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.junit.jupiter.api.Test;

class CatalogueTest {
  @Test
  void overlapsAreThoseOfTheShapesAsDrawn() {
    Axis axis =
        Axis.uneven("x", IntStream.range(0, 90).mapToDouble(i -> i + Math.sin(i) / 3).toArray());
    Grid grid = Grid.of(axis);
    double[] function = new Random(1).doubles(axis.size()).toArray();
    Catalogue catalogue = Catalogue.whole(axis, 2);
    double[] overlaps = catalogue.overlaps(function);

    for (int k = 0; k < overlaps.length; k++) {
      Shape shape = catalogue.shape(k);
      double drawn = grid.dot(catalogue.shapes().values(shape), function);
      double share = shape.kind() == Feature.Kind.CUSP ? 3e-3 : 1e-12;
      assertEquals(drawn, overlaps[k], share * drawn, shape.toString());
    }
  }
}
