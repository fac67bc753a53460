package org.dsm.monotone.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.Contact;
import org.dsm.monotone.problem.Equations;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.RunListener;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every example is free of warnings, converges, and comes near the truth. */
class ExamplesTest {
  static final Path FOLDER = Path.of("examples").toAbsolutePath();

  /** The largest relative error of each example that has an exact solution. */
  private static final Map<String, Double> ERRORS =
      Map.ofEntries(
          Map.entry("wiener-filter.meq", 0.01),
          Map.entry("differentiation.meq", 0.025),
          Map.entry("abel-inversion.meq", 0.02),
          Map.entry("slow-sensor.meq", 0.03),
          Map.entry("two-sensors.meq", 0.01),
          Map.entry("resonant-sensor.meq", 0.02),
          Map.entry("calibrated-sensor.meq", 0.02),
          Map.entry("photon-counts.meq", 0.03),
          Map.entry("relaxation-spectrum.meq", 0.15),
          Map.entry("impedance-spectrum.meq", 0.03),
          Map.entry("spectrum.meq", 0.15),
          Map.entry("gravity-survey.meq", 0.06),
          Map.entry("diffusion-history.meq", 0.1),
          Map.entry("image-deblurring.meq", 0.13),
          Map.entry("camera-shake.meq", 0.11),
          Map.entry("sinogram.meq", 0.08),
          Map.entry("relaxation-map.meq", 0.06),
          Map.entry("one-1pct.meq", 0.02),
          Map.entry("one-0.1pct.meq", 0.002),
          Map.entry("sinpi.meq", 0.11),
          Map.entry("sin2pi.meq", 0.07));

  /** These have tests of their own below. */
  private static final Set<String> WITHOUT_EXACT =
      Set.of(
          "cooling-curve.meq",
          "diode-ladder.meq",
          "equivalent-circuit.meq",
          "radiating-fin.meq",
          "membrane-obstacle.meq",
          "cooling-plate.meq",
          "heat-exchanger.meq");

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.walk(FOLDER)) {
      return files.filter(file -> file.toString().endsWith(".meq")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void convergesNearTheTruth(Path example) throws IOException {
    Result result = solve(Source.read(example));
    assertEquals(List.of(), result.warnings());
    String name = example.getFileName().toString();
    if (!WITHOUT_EXACT.contains(name)) {
      double error = result.last().relativeError();
      assertTrue(error <= ERRORS.getOrDefault(name, 0.0), name + " has the error " + error);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "equivalent-circuit, 0, 20",
    "two-sensors, 0, 4.5",
    "photon-counts, 1, 12",
    "photon-counts, 0, 0.10714",
    "relaxation-spectrum, 2, 1.5",
    "relaxation-spectrum, 1, 0.11958",
    "relaxation-spectrum, 0, 47.856",
    "impedance-spectrum, 0, 25",
    "relaxation-map, 0, 15.708",
    "slow-sensor, 0, 60",
    "spectrum, 0, 0.6",
    "cooling-curve, 0, 22.340"
  })
  void theIntervalHoldsTheNumberThatMadeTheData(String name, int index, double value)
      throws IOException {
    Assessment.FittedConstant constant =
        solve(Source.read(FOLDER.resolve(name + ".meq"))).assessment().numbers().get(index);

    assertTrue(constant.lower() < value && value < constant.upper(), constant.toString());
  }

  @Test
  void theLaddersDiodesAndLeaksCarryTheSupplysCurrent() throws IOException {
    double[] v = solve(Source.read(FOLDER.resolve("diode-ladder.meq"))).last().solution();
    double toGround =
        DoubleStream.of(v).map(volts -> 1e-12 * Math.expm1(volts / 0.02585) + volts / 1e5).sum();
    assertEquals((5 - v[0]) / 100, toGround, 1e-7);
  }

  @Test
  void theFinMatchesACollocationSolution() throws IOException {
    double[] kelvin = solve(Source.read(FOLDER.resolve("radiating-fin.meq"))).last().solution();
    // From SciPy's solve_bvp, with a tolerance of 1e-8.
    assertEquals(254.822, kelvin[60], 0.01);
  }

  @Test
  void theMembraneRestsOnTheDomeWhichBearsPartOfTheLoad() throws IOException {
    Result result = solve(Source.read(FOLDER.resolve("membrane-obstacle.meq")));
    Contact contact = Contact.of(result).orElseThrow();

    assertEquals(-0.002, result.last().solution()[64 * 129 + 64], 1e-12);
    assertTrue(DoubleStream.of(contact.reaction()).allMatch(pressure -> pressure >= 0));
    double borne = contact.total(result.inputs().grid());
    assertTrue(borne > 0 && borne < 400 * 0.4 * 0.4, "force " + borne);
  }

  @Test
  void thePlateLosesThroughItsEdgesWhatTheChipPutsIn() throws IOException {
    Result result = solve(Source.read(FOLDER.resolve("cooling-plate.meq")));
    Grid grid = result.inputs().grid();
    double[] celsius = result.last().solution();
    int columns = grid.axis(1).size();
    double lost = 0;
    for (int j = 0; j < columns; j++) {
      lost += grid.axis(1).weights()[j] * (celsius[grid.size() - columns + j] - 20);
    }
    for (int i = 0; i < grid.axis(0).size(); i++) {
      lost += grid.axis(0).weights()[i] * (celsius[i * columns + columns - 1] - 20);
    }

    double heating = Vectors.dot(grid.weights(), result.inputs().data());
    assertEquals(heating, 250 * lost, 1e-6 * heating);
  }

  @Test
  void theExchangerHasTheEffectivenessOfCounterflow() throws IOException {
    double[] celsius = solve(Source.read(FOLDER.resolve("heat-exchanger.meq"))).last().solution();
    double decay = Math.exp(-150.0 * 6 / 400 * (1 - 0.5));
    double drop = (90 - 15) * (1 - decay) / (1 - 0.5 * decay);

    assertEquals(90 - drop, celsius[240], 0.01);
    assertEquals(15 + drop / 2, celsius[241], 0.01);
  }

  static Result solve(Source source) {
    Result result = Equations.solve(source, new RunListener() {});
    assertEquals(Status.CONVERGED, result.status(), result.message());
    return result;
  }
}
