package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.problem.Assessment.FittedConstant;
import org.dsm.monotone.solver.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fits of constants alone give the textbook's values and intervals, and doubt what they should. */
class ConstantFitTest {
  private static final String DECAY = "a = unknown\ntau = unknown\nF = a * exp(-t / tau)\n";

  private static String data(int count, double from, double to, DoubleUnaryOperator value) {
    double[] t =
        IntStream.range(0, count).mapToDouble(i -> from + (to - from) * i / (count - 1)).toArray();
    return "t = samples(%s)\nf = %s\n"
        .formatted(Arrays.toString(t), Arrays.toString(Arrays.stream(t).map(value).toArray()));
  }

  private static DoubleUnaryOperator noisy(DoubleUnaryOperator value, double sigma, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return t -> value.applyAsDouble(t) + sigma * random.nextGaussian();
  }

  private static FittedConstant number(Result result, String name) {
    return result.assessment().numbers().stream()
        .filter(one -> one.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static void assertHolds(double truth, FittedConstant found) {
    double half = (found.upper() - found.lower()) / 2;
    assertTrue(
        Math.abs(found.value() - truth) < 2 * half && half < 0.2 * Math.abs(truth),
        found.toString());
  }

  private static List<Code> codes(Result result) {
    return result.warnings().stream().map(Diagnostic::code).toList();
  }

  private static Result mended(Result result, String label) {
    Fix fix =
        result.warnings().stream()
            .flatMap(warning -> warning.fixes().stream())
            .filter(one -> one.label().equals(label))
            .findFirst()
            .orElseThrow();
    return Cases.solve(fix.applyTo(result.source().text()));
  }

  @Test
  void aLineHasTheTextbookIntervals() {
    Result result =
        Cases.solve(
            """
            t = samples([1, 2, 3, 4, 5])
            f = [2, 4, 5, 4, 5]
            a = unknown
            b = unknown
            F = a + b * t
            middle = report(F(3))
            """);
    double student = 3.182446;
    assertEquals(List.of(), codes(result));
    assertEquals(2.2, number(result, "a").value(), 1e-7);
    assertEquals(0.6 + student * Math.sqrt(0.08), number(result, "b").upper(), 1e-5);
    assertEquals(-3 / Math.sqrt(11), result.assessment().answers().correlations()[0][1], 1e-9);
    assertEquals(student * 0.4, result.assessment().answers().fitBand()[2], 1e-5);
    assertEquals(4 + student * 0.4, number(result, "middle").upper(), 1e-3);
    assertEquals(List.of(), result.inputs().unknowns());
  }

  @Test
  void statedErrorsAndARoughValueWeighTheMean() {
    Result result =
        Cases.solve(
            """
            t = samples([1, 2])
            f = [10, 12]
            noise = sigma([1, 2])
            c = unknown(11, sigma = 2)
            F = c
            """);
    assertEquals(10.5, number(result, "c").value(), 1e-6);
    assertEquals(10.5 + 1.959964 / Math.sqrt(1.5), number(result, "c").upper(), 1e-4);
  }

  @Test
  void countsHaveTheirMaximumLikelihood() {
    Result result =
        Cases.solve(
            """
            t = samples([1, 2, 3, 4, 5, 6])
            f = [0, 3, 1, 6, 4, 7]
            noise = counts
            rate = unknown
            F = rate * t
            """);
    assertEquals(1, number(result, "rate").value(), 1e-6);
    // The root of 42 (r − 1 − log r) = 1.96².
    assertEquals(1.4907, number(result, "rate").upper(), 3e-3);
    List<String> dark = List.of("f = [0, 0, 0, 0, 0, 0]", "rate = unknown(1, 0, inf)");
    assertEquals(
        3.8415 / 42, number(Cases.solve(result.source().with(dark)), "rate").upper(), 1e-3);
  }

  @Test
  void aCancelKeepsTheBestConstantsSoFar() {
    Source source = Cases.source(data(30, 0, 10, t -> 6 * Math.exp(-t / 2)) + DECAY);
    Result result =
        Equations.solve(
            source,
            new RunListener() {
              private boolean isFitted;

              @Override
              public void progressed(String activity, double fraction) {
                isFitted |= activity.equals("Working out the uncertainty");
              }

              @Override
              public boolean isCancelled() {
                return isFitted;
              }
            });
    assertEquals(Status.CANCELLED, result.status());
    assertEquals(2, number(result, "tau").value(), 1e-6);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "1e-9, 1e7", "1e6, 1e-12"})
  void aPeakIsFoundFromNoStartsAtAnyScale(double across, double up) {
    DoubleUnaryOperator peak =
        t -> up * (1 + 3 * Math.exp(-Math.pow((t / across - 452) / 4, 2) / 2));
    Result result =
        Cases.solve(
            data(120, 400 * across, 500 * across, noisy(peak, 0.05 * up, 1))
                + """
                base = unknown
                height = unknown
                centre = unknown
                width = unknown(1, 0, inf)
                F = base + height * exp(-((t - centre) / width)^2 / 2)
                full = report(fwhm(F - base, t))
                area = report(integral(F - base, t, centre - 9 * width, centre + 9 * width))
                """);
    assertEquals(List.of(), codes(result));
    assertHolds(452 * across, number(result, "centre"));
    assertHolds(4 * 2.35482 * across, number(result, "full"));
    assertHolds(12 * Math.sqrt(2 * Math.PI) * across * up, number(result, "area"));
  }

  @ParameterizedTest
  @CsvSource({"0", "1"})
  void intervalsHoldWhetherOrNotTheNoiseGrows(int growth) {
    int held = 0;
    for (int seed = 0; seed < 40; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      DoubleUnaryOperator decay =
          t -> 5 * Math.exp(-t / 2) + 0.1 * Math.exp(-growth * t / 2) * random.nextGaussian();
      FittedConstant tau = number(Cases.solve(data(60, 0, 10, decay) + DECAY), "tau");
      held += tau.lower() < 2 && 2 < tau.upper() ? 1 : 0;
    }
    assertTrue(held >= 35, held + " of 40");
  }

  @Test
  void signsAndTurnsOfAPhaseAreThoseNearestToTheStarts() {
    DoubleUnaryOperator ringing = t -> 2 * Math.cos(1885 * t + 0.7) / (1 + t * t / 0.0016);
    Result result =
        Cases.solve(
            data(400, 0, 0.1, noisy(ringing, 0.05, 8))
                + "a = unknown\nw = unknown\np = unknown\nd = unknown\n"
                + "F = a * cos(w * t + p) / (1 + (t / d)^2)");
    assertHolds(1885, number(result, "w"));
    assertHolds(0.7, number(result, "p"));
    assertHolds(0.04, number(result, "d"));
  }

  @Test
  void aPhaseThatStartsAtZeroEndsWithinHalfATurnOfIt() {
    Result result =
        Cases.solve(
            data(400, 0, 0.1, noisy(t -> 2 * Math.cos(1885 * t + 0.7), 0.05, 8))
                + "a = unknown(1)\nw = unknown(1700)\np = unknown(0)\nF = a * cos(w * t + p)");
    assertHolds(0.7, number(result, "p"));
  }

  @Test
  void aMissingOffsetIsAPatternWithAFix() {
    Result result =
        Cases.solve(data(80, 0, 10, noisy(t -> 0.4 + 5 * Math.exp(-t / 2), 0.03, 2)) + DECAY);
    assertEquals(List.of(Code.POOR_FIT), codes(result));
    Result better = mended(result, "Add an unknown offset");
    assertEquals(List.of(), codes(better));
    assertHolds(0.4, number(better, "c"));
    assertEquals(
        "The data strongly favours B over A, by more than 100 to 1.",
        Support.between("A", result, "B", better).orElseThrow());
  }

  @Test
  void outliersCountUntilTheFixLeavesThemOut() {
    DoubleUnaryOperator decay = t -> 5 * Math.exp(-t / 2) + (t == 1 || t == 4 ? 2 : 0);
    Result result = Cases.solve(data(41, 0, 10, noisy(decay, 0.03, 3)) + DECAY);
    assertEquals(List.of(Code.OUTLIERS), codes(result));
    assertEquals(0, result.assessment().outliers().length);
    Result better = mended(result, "Leave the outliers out");
    assertEquals(List.of(), codes(better));
    assertArrayEquals(new int[] {4, 16}, better.assessment().outliers());
    assertHolds(2, number(better, "tau"));
    assertEquals(List.of(), codes(mended(result, "Keep the outliers")));
  }

  @Test
  void constantsThatOnlyOccurTogetherAreNotFixed() {
    Result result =
        Cases.solve(
            data(30, 0, 10, noisy(t -> 6 * Math.exp(-t / 2), 0.03, 4))
                + DECAY.replace("a *", "a * b *")
                + "b = unknown\nproduct = report(a * b)");
    assertEquals(List.of(Code.UNDERDETERMINED, Code.UNDERDETERMINED), codes(result));
    assertEquals(Double.POSITIVE_INFINITY, number(result, "a").upper());
    assertHolds(2, number(result, "tau"));
    assertHolds(6, number(result, "product"));
  }

  @Test
  void aSecondMinimumThatFitsAsWellIsDoubted() {
    DoubleUnaryOperator twins =
        t -> Math.exp(-8 * (t - 2) * (t - 2)) + Math.exp(-8 * (t - 8) * (t - 8));
    Result result =
        Cases.solve(data(101, 0, 10, twins) + "c = unknown(2)\nF = exp(-8 * (t - c)^2)");
    assertTrue(codes(result).contains(Code.LOCAL_MINIMUM), codes(result).toString());
  }

  @Test
  void aSmallSystemTakesTheSameRoute() {
    String data = data(14, 80, 760, noisy(t -> 240 * (1 - Math.exp(-5.5e-4 * t)), 0.1, 5));
    Result alone =
        Cases.solve(data + "a = unknown(500)\nk = unknown(1e-4)\nF = a * (1 - exp(-k * t))");
    Result system =
        Cases.solve(
            data
                + "i = index(2)\nF(b) = b(1) * (1 - exp(-b(2) * t))\nstart = [500, 1e-4]\nnoise = estimate");
    assertHolds(240, number(alone, "a"));
    assertEquals(number(alone, "a").value(), system.last().solution()[0], 1e-4);
    assertEquals(number(alone, "a").upper(), system.assessment().band().upper()[0], 0.05);
  }

  @Test
  void aDecayBehindAResponseHasItsShiftFitted() {
    DoubleUnaryOperator seen =
        t ->
            3
                * Math.exp(0.005 - (t - 1.2) / 2)
                * Erfc.value((0.02 - (t - 1.2)) / 0.2 / Math.sqrt(2))
                / 2;
    Result result =
        Cases.solve(
            data(50, 0, 8, noisy(seen, 0.01, 6))
                + """
                response(s) = exp(-((s - 1) / 0.2)^2 / 2) / (0.2 * sqrt(2 * pi))
                a = unknown
                tau = unknown(1, 0, inf)
                shift = unknown(0)
                F = a * integral(response(s - shift) * exp(-(t - s) / tau), s, 0, t)
                """);
    assertEquals(List.of(), codes(result));
    assertHolds(2, number(result, "tau"));
    assertHolds(0.2, number(result, "shift"));
  }

  @Test
  void twoExponentialsAreWeighedAgainstADistribution() {
    String data = data(120, 0.01, 6, noisy(t -> Math.exp(-t / 0.2) + Math.exp(-t / 2), 0.005, 7));
    Result one = Cases.solve(data + DECAY);
    Result two =
        Cases.solve(
            data + DECAY.replace("F =", "b = unknown\nslow = unknown\nF = b * exp(-t / slow) +"));
    Result spread =
        Cases.solve(
            data
                + """
                T = loggrid(0.01, 20, 61)
                F(u) = integral(exp(-t / T) * u(T) / T, T)
                bounds = between(0, inf)
                noise = estimate
                """);
    assertTrue(
        Support.between("one", one, "spread", spread)
            .orElseThrow()
            .contains("strongly favours spread"));
    assertFalse(
        Support.between("two", two, "spread", spread).orElseThrow().contains("favours spread"));
    assertEquals(
        Optional.empty(),
        Support.between("a", one, "b", Cases.solve(data(9, 0, 1, Math::exp) + DECAY)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          F = a * integral(s * t, s);      WRONG_KIND
          F(u) = a * t;                    PARAMETERS
          a = unknown(sigma = 2);          INVALID_VALUE
          a = unknown(1, sigma = 0);       INVALID_VALUE
          noise = estimate(outliers = 3);  INVALID_VALUE
          bounds = between(0, 1);          NO_EFFECT
          """)
  void slipsAreNamed(String statement, Code code) {
    String text = "t = samples([1, 2, 3, 4])\nf = [1, 2, 3, 5]\na = unknown\nF = a * t";
    assertEquals(List.of(code), Cases.codes(Cases.check(text, statement)));
  }
}
