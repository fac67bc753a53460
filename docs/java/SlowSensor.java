import java.util.Arrays;
import java.util.Random;
import org.dsm.monotone.api.DifferentiableOperator;
import org.dsm.monotone.api.Domain;
import org.dsm.monotone.api.MonotoneSolver;
import org.dsm.monotone.api.Solution;

/** Recovers a signal from the synthetic readings of a sensor that lags behind it. */
public final class SlowSensor implements DifferentiableOperator {
  /** The share of the last reading that stays in the next one. */
  private static final double LAG = 0.9;

  @Override
  public void value(double[] u, double[] out) {
    double reading = 0;
    for (int i = 0; i < u.length; i++) {
      reading = LAG * reading + (1 - LAG) * u[i];
      out[i] = reading;
    }
  }

  @Override
  public void derivative(double[] u, double[] h, double[] out) {
    value(h, out);
  }

  @Override
  public void transpose(double[] u, double[] r, double[] out) {
    double sum = 0;
    for (int i = r.length - 1; i >= 0; i--) {
      sum = LAG * sum + (1 - LAG) * r[i];
      out[i] = sum;
    }
  }

  @Override
  public boolean isLinear() {
    return true;
  }

  public static void main(String[] args) {
    Domain time = Domain.grid(0, 1, 200);
    double[] signal = Arrays.stream(time.nodes()).map(t -> Math.sin(2 * Math.PI * t)).toArray();
    double[] readings = new double[time.size()];
    new SlowSensor().value(signal, readings);
    Random random = new Random(1);
    Arrays.setAll(readings, i -> readings[i] + 0.01 * random.nextGaussian());

    Solution solution =
        MonotoneSolver.solve(time, new SlowSensor(), readings, "noise = sigma(0.01)");

    System.out.println(solution.status() + ": " + solution.message());
    System.out.println("signal " + signal[50]);
    System.out.println("reading " + readings[50]);
    System.out.println("recovered " + solution.values()[50]);
  }
}
