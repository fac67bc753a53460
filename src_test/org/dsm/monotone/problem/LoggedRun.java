package org.dsm.monotone.problem;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;

/**
 * A slow probe's log of a pulse, every 2 s, with a pause from 200 to 240 s and spikes at 40 and 300
 * s.
 */
public final class LoggedRun {
  public static final String TEXT =
      """
      t = samples(file("log.csv"))
      time = grid(first(t), last(t), steps(t) + 1)
      f = file("log.csv", column = "Probe")
      tau = 10
      reading = unknown
      F(u) = reading * exp(-(t - first(t)) / tau) + integral(exp(-(t - s) / tau) / tau * u(s), s, first(t), t)
      """;

  private LoggedRun() {}

  public static double truth(double time) {
    return 50 + 25 * Math.exp(-Math.pow((time - 120) / 25, 2));
  }

  public static Result solve(Path folder, String text) throws IOException {
    Random noise = new Random(1);
    StringBuilder rows = new StringBuilder("Date,Probe [°C]\n");
    double reading = truth(0);
    for (int time = 0; time < 360; time += 2) {
      double value =
          time == 40 ? 900 : reading + 0.25 * noise.nextGaussian() + (time == 300 ? 5 : 0);
      if (time < 200 || time >= 240) {
        rows.append(
            String.format(
                Locale.ROOT, "2025-03-14 09:%02d:%02d,%.3f\n", 30 + time / 60, time % 60, value));
      }
      for (int k = 0; k < 200; k++) {
        reading += (truth(time + (k + 0.5) / 100) - reading) * -Math.expm1(-0.001);
      }
    }
    Files.writeString(folder.resolve("log.csv"), rows);
    return Equations.solve(new Source("log.meq", folder, text), new RunListener() {});
  }
}
