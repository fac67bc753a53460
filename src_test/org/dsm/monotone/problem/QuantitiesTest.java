package org.dsm.monotone.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.problem.model.Model;
import org.dsm.monotone.problem.quantity.Quantities;
import org.dsm.monotone.problem.quantity.Units;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Units follow from the headings and the formula, or are left out. They are never guessed. */
class QuantitiesTest {
  @TempDir Path directory;

  private Quantities of(String text) throws IOException {
    String rows =
        IntStream.range(1, 13)
            .mapToObj(i -> i + "," + (20 + i) + "," + i + "\n")
            .collect(Collectors.joining());
    Files.writeString(directory.resolve("a.csv"), "Time [s],Probe [°C],count\n" + rows);
    Program program =
        Program.parse(text.replace(';', '\n').replaceAll("#(\\d)", "file(\"a.csv\", column = $1)"));
    Model model = new Model(program, directory, () -> false);
    model.equation();
    model.data(program.definition("f").orElseThrow().body());
    return model.quantities();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "u | °C",
        "integral(u(s), s, 1, t) | °C/s",
        "integral((t - s) * u(s), s, 1, t) | °C/s²",
        "22.4 + integral(exp(-(t - s) / 12) / 12 * (u(s) - 22.4), s, 1, t) | °C",
        "integral(k(t - s) * u(s), s); tau = 3; k(a) = exp(-abs(a) / tau) / (2 * tau) | °C",
        "diff(u, t); boundary = dirichlet(0, none) | °C·s",
        "sqrt(abs(u) + 5) | °C²",
        "0.041 * u | ''",
        "gain * u; gain = 2 | ''",
        "integral(exp(-(t - s) / 12) * 0.0833 * u(s), s, 1, t) | ''",
        "integral(exp(-abs(t - s)) * u(s), s) | ''",
        "u + u^3 | ''",
        "exp(u) | ''",
        "integral(u(s) / sqrt(t - s), s, 1, t) | ''"
      })
  void theUnknownsUnit(String formula, String unit) throws IOException {
    Quantities found = of("t = nodes(#1); f = #2; F(u) = " + formula);
    assertEquals(unit, found.of("u").unit());
    assertEquals(unit.equals("°C"), found.sharesValues());
    assertEquals("Time [s]", found.of("t").label());
    assertEquals("Probe [°C]", found.ofData(0).label());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "t = grid(1, 12, 12); f = #2 | Time [s] | Probe [°C] | °C/s",
        "t = nodes(#1); g = #2; f = g | Time [s] | Probe [°C] | °C/s",
        "t = nodes(#1); f = #2 - 20 | Time [s] | [°C] | °C/s",
        "t = nodes(#1); f = #2 * 1000 | Time [s] | '' | ''",
        "t = nodes(#1); f = #3 | Time [s] | count | ''",
        "t = nodes(#1 / 60); f = #2 | t | Probe [°C] | ''"
      })
  void aFormulaOfAColumnKeepsOnlyWhatStillHolds(String text, String time, String data, String rate)
      throws IOException {
    Quantities found = of(text + "; F(u) = integral(u(s), s, 1, t)");
    assertEquals(
        List.of(time, data, rate),
        List.of(found.of("t").label(), found.ofData(0).label(), found.of("u").unit()));
  }

  @Test
  void aGridAndAConstantTakeTheirUnitsFromTheFormula() throws IOException {
    Quantities found =
        of(
            "t = samples(#1); f = #2; T = loggrid(1, 10, 9); drift = unknown; F(u) = drift * t + integral(exp(-t / T) * u(T) / T, T)");
    assertEquals("T [s]", found.of("T").label());
    assertEquals("drift [°C/s]", found.of("drift").label());
  }

  @Test
  void aVeryLongFormulaKeepsOnlyTheHeadings() throws IOException {
    Quantities found = of("t = nodes(#1); f = #2; F(u) = u" + " + u".repeat(400));
    assertEquals("", found.of("u").unit());
    assertEquals("°C", found.ofData(0).unit());
  }

  @ParameterizedTest
  @CsvSource({
    "m/s, s, -1, m/s²",
    "m s-1, s, -1, (m s-1)/s",
    "1, kHz, -1, ms",
    "W/m·K, s, 1, (W/m·K)·s",
    "m^2, m, -2, ''",
    "V, '', 1, ''"
  })
  void unitsAreCombinedButNeverConverted(String unit, String other, int power, String product) {
    assertEquals(product, Units.product(unit, other, power));
  }
}
