package org.dsm.monotone.operator.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.dsm.monotone.space.Axis;
import org.junit.jupiter.api.Test;

/** A table times a smooth factor has the integral that its cells add up to. */
class TableRuleTest {
  @Test
  void roughTablesMatchASumOverTheirCells() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 60; trial++) {
      double[] knots = random.doubles(2 + 5 * trial, 0, 10).sorted().toArray();
      RealFunction table =
          RealFunction.through(
              "r", Axis.uneven("z", knots), random.doubles(knots.length).toArray());
      double slope = (trial % 2 == 0 ? 1 : -1) * random.nextDouble(0.5, 2);
      double offset = random.nextDouble(3, 7);
      double rate = Math.pow(10, random.nextDouble(-1, 1.5));
      double corner = random.nextDouble(-2, 2);
      double from = random.nextDouble(-9, -2);
      double to = random.nextDouble(2, 9);
      Term s = Variables.variable("s", 1);
      Term position = Terms.add(Terms.constant(offset), Terms.scale(slope, s));
      Term measured = trial % 3 == 0 ? table.derivativeAt(position) : Terms.apply(table, position);
      Term distance = Terms.apply(RealFunction.ABS, Terms.subtract(s, Terms.constant(corner)));
      Term integrand = Terms.multiply(measured, Terms.exp(Terms.scale(-rate, distance)));
      double[] cuts =
          DoubleStream.concat(
                  Arrays.stream(knots).map(knot -> (knot - offset) / slope),
                  DoubleStream.concat(
                      DoubleStream.of(from, to, corner),
                      DoubleStream.iterate(from, x -> x < to, x -> x + 0.02)))
              .filter(x -> from <= x && x <= to)
              .sorted()
              .toArray();
      double sum = 0;
      double size = 0;
      for (int k = 1; k < cuts.length; k++) {
        for (int j = 0; j < Gauss.SIX.size(); j++) {
          double x = cuts[k - 1] + Gauss.SIX.points()[j] * (cuts[k] - cuts[k - 1]);
          double part =
              Gauss.SIX.weights()[j]
                  * (cuts[k] - cuts[k - 1])
                  * measured.function().at(offset + slope * x)
                  * Math.exp(-rate * Math.abs(x - corner));
          sum += part;
          size += Math.abs(part);
        }
      }
      Term integral = Definite.of(integrand, s, Terms.constant(from), Terms.constant(to));
      assertEquals(sum, integral.value(), 1e-7 * size, "trial " + trial);
    }
  }
}
