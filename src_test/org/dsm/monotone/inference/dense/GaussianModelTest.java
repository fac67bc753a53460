package org.dsm.monotone.inference.dense;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import org.dsm.monotone.inference.JointPrior;
import org.dsm.monotone.prior.Covariance;
import org.dsm.monotone.prior.Envelope;
import org.dsm.monotone.prior.Feature;
import org.dsm.monotone.prior.FittedPrior;
import org.dsm.monotone.prior.Smoothness;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class GaussianModelTest {
  private static final int NODES = 30;
  private static final double SIGMA = 0.02;
  private static final Grid GRID = Grid.of(Axis.even("x", 1, 4, NODES));

  private final Random random = new Random(5);
  private final double[][] rows = {draw(NODES), draw(NODES), draw(NODES), draw(NODES), draw(NODES)};
  private final double[] data = draw(rows.length);
  private final LinearModel linear =
      new LinearModel(GRID, rows, data, SIGMA, Optional.empty(), () -> {});

  @ParameterizedTest
  @EnumSource(Envelope.Form.class)
  void theVariancesAreThoseOfThePosteriorCovariance(Envelope.Form form) {
    Envelope envelope =
        form == Envelope.Form.LOCAL ? Envelope.along(GRID, draw(NODES), 40) : new Envelope(form);
    Smoothness smoothness = new Smoothness(1.5, 0.2, envelope);
    FittedPrior prior = new FittedPrior(smoothness, 1e-3, List.of(Feature.baseline(NODES, 0.7)), 0);
    DMatrixRMaj before = covariance(prior);
    DMatrixRMaj cross = CommonOps_DDRM.multTransB(before, model(), null);
    DMatrixRMaj gain = CommonOps_DDRM.mult(cross, inverse(dataCovariance(prior)), null);
    DMatrixRMaj learnt = CommonOps_DDRM.multTransB(gain, cross, null);
    double trace = 0;
    for (int i = 0; i < NODES; i++) {
      trace += GRID.weights()[i] * (before.get(i, i) - learnt.get(i, i));
    }

    double[] variances = posterior(prior).variances();
    double expected = Vectors.dot(GRID.weights(), variances);

    assertEquals(trace, expected, 1e-9 * trace);
  }

  @Test
  void theEvidenceIsTheLogarithmOfAGaussianDensity() {
    GaussianModel model =
        new GaussianModel(
            GRID,
            new Smoothness(0.5, 0.3, new Envelope(Envelope.Form.DECAYING)),
            rows,
            SIGMA,
            () -> {});
    Feature baseline = Feature.baseline(NODES, 0.7);
    FittedPrior prior =
        model.fit(
            data,
            List.of(baseline),
            List.of(linear.image(baseline.shape())),
            OptionalDouble.empty());
    DMatrixRMaj covariance = dataCovariance(prior);
    double[] whitened =
        CommonOps_DDRM.mult(inverse(covariance), new DMatrixRMaj(data), null).getData();
    double complexity =
        Math.log(CommonOps_DDRM.det(covariance)) / 2
            - rows.length * Math.log(SIGMA)
            + baseline.cost();

    assertEquals(complexity, posterior(prior).complexity(), 1e-8);
    assertEquals(-complexity - Vectors.dot(data, whitened) / 2, prior.evidence(), 1e-8);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "0.5, 0.1", "1.5, 0.03", "2.5, 0.3", "8.5, 0.1", "8.5, 3"})
  void drawsHaveTheVariancesOfTheClosedForm(double order, double length) {
    Smoothness smoothness = new Smoothness(order, length, Envelope.FLAT);
    GaussianPosterior posterior =
        posterior(new FittedPrior(smoothness, 1e-3, List.of(Feature.baseline(NODES, 0.7)), 0));
    double[] squares = new double[NODES];
    for (int draw = 0; draw < 4000; draw++) {
      Vectors.addSquares(1.0 / 4000, posterior.error(random), squares);
    }
    for (int i = 0; i < NODES; i++) {
      assertEquals(1, Math.sqrt(squares[i] / posterior.variances()[i]), 0.1, "node " + i);
    }
  }

  private GaussianPosterior posterior(FittedPrior prior) {
    return linear.posterior(new JointPrior(List.of(prior), 0));
  }

  private double[] draw(int size) {
    return random.doubles(size, -1, 1).toArray();
  }

  private DMatrixRMaj model() {
    return CommonOps_DDRM.mult(new DMatrixRMaj(rows), CommonOps_DDRM.diag(GRID.weights()), null);
  }

  private DMatrixRMaj dataCovariance(FittedPrior prior) {
    DMatrixRMaj signal =
        CommonOps_DDRM.multTransB(
            CommonOps_DDRM.mult(model(), covariance(prior), null), model(), null);
    CommonOps_DDRM.addEquals(signal, SIGMA * SIGMA, CommonOps_DDRM.identity(rows.length));
    return signal;
  }

  private static DMatrixRMaj covariance(FittedPrior prior) {
    double[][] columns = new double[NODES][NODES];
    for (int j = 0; j < NODES; j++) {
      double[] impulse = new double[NODES];
      impulse[j] = SIGMA * SIGMA / prior.penalty() / GRID.weights()[j];
      new Covariance(GRID, prior.smoothness()).apply(impulse, columns[j]);
      for (Feature feature : prior.features()) {
        Vectors.addScaled(columns[j], feature.shape()[j], feature.shape(), columns[j]);
      }
    }
    return new DMatrixRMaj(columns);
  }

  private static DMatrixRMaj inverse(DMatrixRMaj matrix) {
    DMatrixRMaj inverse = matrix.copy();
    CommonOps_DDRM.invert(inverse);
    return inverse;
  }
}
