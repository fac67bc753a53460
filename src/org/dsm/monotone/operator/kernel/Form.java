package org.dsm.monotone.operator.kernel;

import org.dsm.monotone.linalg.LinearMap;
import org.dsm.monotone.operator.linear.ScaledMap;
import org.dsm.monotone.operator.linear.SumMap;
import org.dsm.monotone.operator.linear.WeightedMap;

/** A way to apply an integral, with its name for the user. */
public record Form(LinearMap map, String name) {
  Form plus(Form other, int size) {
    return new Form(new SumMap(map, other.map, size), joined(other, " plus "));
  }

  String joined(Form other, String word) {
    return name.contains(other.name) ? name : name + word + other.name;
  }

  Form before(double[] factors) {
    return new Form(new ScaledMap(map, factors), name);
  }

  Form after(double[] factors) {
    return new Form(new WeightedMap(map, factors), name);
  }
}
