package org.dsm.monotone.data;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import org.dsm.monotone.data.table.Heading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A unit is taken from a heading only where it surely is one. */
class HeadingTest {
  @TempDir Path directory;

  private Heading second(String header) throws Exception {
    Files.writeString(directory.resolve("a.csv"), header + "\n1;2.5\n2;3.5\n3;4.5\n");
    return Heading.of(new DataFiles(directory, () -> false).table(Request.of("a.csv")), 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      emptyValue = "",
      value = {
        "Probe temperature [°C] | Probe temperature | °C",
        "flow [furlongs/fortnight] | flow | furlongs/fortnight",
        "speed (m/s) | speed | m/s",
        "heat flux (W/m²) | heat flux | W/m²",
        "Temp, °C | Temp | °C",
        "Ewe/V | Ewe | V",
        "Druck in kPa | Druck | kPa",
        "Re(Z)/Ohm | Re(Z) | Ohm",
        "Position (raw) | Position (raw) | ''",
        "Sensor (1) | Sensor (1) | ''",
        "ch[0] | ch[0] | ''",
        "log(T) | log(T) | ''",
        "m/z | m/z | ''",
        "level in tank | level in tank | ''"
      })
  void fromTheName(String text, String name, String unit) throws Exception {
    assertEquals(new Heading(text, name, unit), second("x;" + text));
  }

  @Test
  void fromARowOfUnits() throws Exception {
    assertEquals(new Heading("Force [kN]", "Force", "kN"), second("Time;Force\ns;kN"));
    assertEquals(new Heading("Force [kN]", "Force", "kN"), second("Time;Force\n(s);(kN)"));
    assertEquals(new Heading("Ratio", "Ratio", ""), second("Time;Ratio\ns;-"));
  }
}
