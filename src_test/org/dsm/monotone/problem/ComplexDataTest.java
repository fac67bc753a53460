package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.problem.Assessment.EquationNoise;
import org.dsm.monotone.problem.Assessment.FittedConstant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComplexDataTest {
  private static final String GRID = "x = grid(0, 1, 101)\n";

  @TempDir Path folder;

  private String written(String text) throws IOException {
    return '"'
        + Files.writeString(folder.resolve("a.csv"), text).toString().replace('\\', '/')
        + '"';
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          n,z/1,1.5-2j/2,3+1j/3,4/4,2e2j | file(%s, column = "z")
          (1.500e+00-2.000e+00j)/ (3+1j)/(4+-0j)/(0+2.0e+02j) | file(%s)
          n;z/1;1,5 - 2i/2;3+i/3;4/4;200i | file(%s, column = 2)
          1.5-2i,3+1i,4+0i,0+200i | file(%s)
          n,z/1,1.5+2j/2,3-1j/3,4/4,-2e2j | file(%1$s, column = "z", part = "real") - 1i * imag(file(%1$s, column = "z"))
          """)
  void cellsAreReadAsMatlabNumPyAndExcelWriteThem(String rows, String data) throws IOException {
    Result result =
        Cases.solve(
            "n = index(4)\nF(u) = 1i * u\nnoise = 99%\nf = "
                + data.formatted(written(rows.replace('/', '\n'))));
    assertArrayEquals(new double[] {1.5, 3, 4, 0, -2, 1, 0, 200}, result.inputs().data(), 1e-15);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          file("impedance.npy")
          file("impedance.npz")
          file("impedance.mat")
          file("impedance.mat", column = "run.Z2") / 2
          file("impedance.mat", block = "M", column = 1)
          """)
  void complexArraysAreRead(String data) {
    String text =
        """
      w = samples(file("impedance.mat"))
      R = unknown
      tau = unknown
      F = R / (1 + 1i * w * tau)
      f = Z
      Z = %s
      """
            .formatted(data);
    Result result = Cases.solve(new Source("a.meq", Path.of("src_test/cases/binary"), text));
    assertArrayEquals(
        new double[] {3, 0.25},
        result.assessment().constants().stream().mapToDouble(one -> one.value()).toArray(),
        1e-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          F(u) = u; f = 1 + 1i * x | WRONG_KIND | 1 + 1i * x
          F(u) = u + 2i; f = x | WRONG_KIND | x
          F(u) = max(u + 1i, 0); f = x | WRONG_KIND | u + 1i
          F(u) = if(x + 1i < 1, u, 0); f = x | WRONG_KIND | x + 1i
          F(u) = [1i * u, u]; exact = x | WRONG_KIND | [1i * u, u]
          F(u) = 1i * u; exact = exp(1i * x) | WRONG_KIND | exp(1i * x)
          F(u) = 1i * u; f = file("none.csv") | DATA_FILE | file("none.csv")
          t = samples([0.1, 0.2]); F(u) = filter(u, H); H(v) = 1 / (1 + v); f = t | WRONG_KIND | u
          F(u) = filter(u, H); H = x; f = x | WRONG_KIND | H
          F(u) = filter(u, H); H(a, b) = a; f = x | ARGUMENT_COUNT | H
          F(u) = filter(u, H); H(nu) = 1 / (1i * nu); f = x | NOT_FINITE | filter(u, H)
          F(u) = filter(u, H); H(nu) = 1 / (1 - (nu / 2.5)^2); f = x | NOT_FINITE | filter(u, H)
          """)
  void aFaultIsLocated(String statements, Code code, String place) {
    Faults.assertError(GRID + statements.replace("; ", "\n"), code, place);
  }

  /** Returns an arc of 100 Ω behind 1 Ω, with noise of these shares of its size or of 1 Ω. */
  private String impedance(boolean grows, double real, double imaginary) throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("w,z\n");
    for (int k = 0; k < 80; k++) {
      double w = Math.pow(10, k / 13.0 - 2);
      double re = 1 + 100 / (1 + w * w);
      double im = -100 * w / (1 + w * w);
      double size = grows ? Math.hypot(re, im) : 1;
      text.append(
          w
              + ","
              + (re + real * size * random.nextGaussian())
              + "+"
              + (im + imaginary * size * random.nextGaussian())
              + "j\n");
    }
    return "w = samples(file(%1$s, column = 1))\nf = file(%1$s, column = 2)\nR = unknown\n"
        .formatted(written(text.toString()));
  }

  @ParameterizedTest
  @CsvSource({"true, 0.01, 0.01", "false, 0.1, 0.1", "false, 0.1, 0.3"})
  void thePartsShareTheirNoiseUnlessItClearlyDiffers(boolean grows, double real, double imaginary)
      throws IOException {
    Result result =
        Cases.solve(
            impedance(grows, real, imaginary)
                + "T = loggrid(1e-3, 100, 51)\nF(u) = R + integral(u(T) / (1 + 1i * w * T) / T, T)");
    List<EquationNoise> noise = result.assessment().noise();
    assertEquals(
        imaginary / real,
        noise.get(1).sigma() / noise.get(0).sigma(),
        real == imaginary ? 1e-9 : 0.8);
    assertEquals(grows ? 1 : 0, noise.get(1).growth());
    assertEquals(1, noise.get(0).most() / (real * (grows ? 101 : 1)), 0.25);
  }

  @Test
  void aCircuitIsWeightedByItsSize() throws IOException {
    Result result =
        Cases.solve(
            impedance(true, 0.01, 0.01)
                + "A = unknown(30)\nT = unknown(3)\nF = R + A / (1 + 1i * w * T)");
    FittedConstant series = result.assessment().constants().get(0);
    // Unweighted, the noise of the large values leaves ±0.2.
    assertTrue(
        series.lower() < 1 && 1 < series.upper() && series.upper() - series.lower() < 0.02,
        series.toString());
  }

  /** Written out, each rung is sixteen times as long as the one before. */
  @Test
  void aLongLadderIsFitted() throws IOException {
    Random random = new Random(1);
    StringBuilder table = new StringBuilder();
    for (double w = 1e-4; w < 100; w *= 1.5) {
      double re = 50;
      double im = 0;
      for (int rung = 0; rung < 20; rung++) {
        double conductance = re / (re * re + im * im);
        double susceptance = 0.1 * w - im / (re * re + im * im);
        double squared = conductance * conductance + susceptance * susceptance;
        re = 3 + conductance / squared;
        im = -susceptance / squared;
      }
      table.append(
          "%s,%s,%s\n"
              .formatted(w, re + 0.01 * random.nextGaussian(), im + 0.01 * random.nextGaussian()));
    }
    StringBuilder text =
        new StringBuilder(
            """
            w = samples(file(%1$s, column = 1))
            f = file(%1$s, column = 2) + 1i * file(%1$s, column = 3)
            r = unknown(1)
            C = unknown(1)
            z0 = unknown(10)
            F = z20
            """
                .formatted(written(table.toString())));
    for (int rung = 0; rung < 20; rung++) {
      text.append("z%s = r + 1 / (1i * w * C + 1 / z%s)\n".formatted(rung + 1, rung));
    }
    assertFinds(text.toString(), 3, 0.1, 50);
  }

  /** The deepest layer shows only in impedances that are a hundredth of the largest. */
  @Test
  void aLayeredEarthIsFoundFromItsSmallestValuesToo() {
    String model =
        """
        hz = samples(loggrid(1e-3, 1e3, 37))
        s = 8e-7i * pi^2 * hz
        t(r, h) = tanh(sqrt(s / r) * h)
        up(z, r, h) = sqrt(s * r) * (z + sqrt(s * r) * t(r, h)) / (sqrt(s * r) + z * t(r, h))
        earth(a, b, c, d, g) = up(up(sqrt(s * c), b, g), a, d)
        f = earth(100, 10, 1000, 500, 2000) * (1 + 0.03 * sin(1e4 * log(hz)^3 + 1) + 0.03i * cos(2e4 * log(hz)^3))
        r1 = unknown(50, 0, inf)
        r2 = unknown(50, 0, inf)
        r3 = unknown(500, 0, inf)
        h1 = unknown(300, 0, inf)
        h2 = unknown(1000, 0, inf)
        F = earth(r1, r2, r3, h1, h2)
        noise = estimate
        """;
    assertFinds(model, 100, 10, 1000, 500, 2000);
  }

  private static void assertFinds(String text, double... truths) {
    Result result = Cases.solve(text);
    assertEquals(List.of(), DoubtCodes.among(result.warnings()));
    for (int k = 0; k < truths.length; k++) {
      FittedConstant found = result.assessment().constants().get(k);
      double width = found.upper() - found.lower();
      assertEquals(truths[k], found.value(), width, found.name());
      assertTrue(width < 0.2 * truths[k], found.toString());
    }
  }

  /** The sensor lags and is late, and its table is written in some way. */
  @ParameterizedTest
  @CsvSource({
    "50, 1, 0, 1i, phase, ",
    "50, 1, 6.283185307179586, 1i, phase, INVALID_VALUE",
    "50, 57.29577951308232, 360, 1i * pi / 180, phase, INVALID_VALUE",
    "50, 57.29577951308232, 0, 1i, phase (deg), INVALID_VALUE",
    "50, 57.29577951308232, 0, 1i, phase, DATA_ASSUMPTION",
    "20, 1, 0, 1i, phase, GRID_MISMATCH"
  })
  void aTableIsMendedByItsFixes(
      double top, double unit, double turn, String factor, String heading, Code code)
      throws IOException {
    StringBuilder table = new StringBuilder("nu,gain," + heading + "\n");
    for (int row = 0; row <= 10 * top; row++) {
      double nu = row / 10.0;
      double phase = unit * (-2 * Math.atan(nu / 4) - 2 * Math.PI * nu * 0.02);
      table.append(
          nu
              + ","
              + 1 / (1 + nu * nu / 16)
              + ","
              + (turn > 0 ? Math.IEEEremainder(phase, turn) : phase)
              + "\n");
    }
    String problem =
        GRID
            + "F(u) = filter(u, H)\nexact = exp(-((x - 0.4) / 0.1)^2)\nnoise = none\nstop = tolerance(0.5)\n";
    String text =
        problem
            + "g = table(%1$s, column = 2, nodes = 1)\np = table(%1$s, column = 3, nodes = 1)\nH(nu) = g(nu) * exp(%2$s * p(nu))"
                .formatted(written(table.toString()), factor);
    List<Diagnostic> found = Cases.check(text).diagnostics();
    assertEquals(code, found.isEmpty() ? null : found.get(0).code());
    for (int fixes = 0; fixes < 2 && !found.isEmpty(); fixes++) {
      text = Faults.mended(text, found.get(0));
      found = Cases.check(text).diagnostics();
    }
    assertEquals(List.of(), found);
    assertArrayEquals(
        Cases.solve(problem + "H(nu) = exp(-0.04i * pi * nu) / (1 + 0.25i * nu)^2").inputs().data(),
        Cases.solve(text).inputs().data(),
        1e-3);
  }

  @Test
  void theSpectraShowWhereTheSignalSinksIntoTheNoise() {
    Result result =
        Cases.solve(
            "x = grid(0, 2, 401)\nH(nu) = 1 / (1 + 1i * nu)\nF(u) = filter(u, H)\nexact = exp(-((x - 0.5) / 0.05)^2)\nnoise = simulate(1%)");
    Spectrum spectrum = result.assessment().answers().spectra().get(0);
    for (int band = 0; band < spectrum.frequencies().length; band++) {
      double nu = spectrum.frequencies()[band];
      double pulse =
          0.05
              * Math.sqrt(Math.PI)
              * Math.exp(-Math.pow(Math.PI * 0.05 * nu, 2))
              * 200
              / Math.sqrt(401);
      assertEquals(1 / Math.hypot(1, nu), spectrum.gain()[band], 1e-12);
      assertEquals(pulse, spectrum.solution()[band], 0.1);
      double clearance = pulse * spectrum.gain()[band] / spectrum.noise()[band];
      assertTrue(
          nu <= spectrum.limit() ? clearance > 0.5 : clearance < 2, nu + " " + spectrum.limit());
    }
  }
}
