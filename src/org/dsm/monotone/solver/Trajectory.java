package org.dsm.monotone.solver;

import java.util.Arrays;
import java.util.PrimitiveIterator;
import org.dsm.monotone.operator.assembly.Evolution;

/**
 * The solution of an initial-value problem at the nodes. Its steps end on every node and event, and
 * are as short between them as the solution needs, so no value depends on what comes after it.
 *
 * @param u level from where the solution could not be followed
 * @param reached the nodes that were reached, from the start
 * @param end where it ended
 */
public record Trajectory(double[] u, int reached, double end, long steps) {
  /** The error of a step by its estimate of order 3. That of the solution is far smaller. */
  public static final double TOLERANCE = 1e-7;

  /** The first step, and the shortest, as a share of a cell. */
  private static final double SHORTEST = 1e-12;

  /** A jump in the equation, or a start from 0, forces a few such steps in a row; a pole many. */
  private static final int MOST_FORCED = 500;

  /** Some seconds of work, on top of a few steps for each node. */
  private static final long MOST_ATTEMPTS = 1_000_000;

  private static final int ATTEMPTS_PER_NODE = 20;
  private static final double MOST_CHANGE = 8;
  private static final double SAFETY = 0.8;

  /** The first step has only a guess of the variables that no condition gives. */
  private static final int FIRST_PATIENCE = 10;

  /**
   * Integrates a system.
   *
   * @param guess of the unknown functions, for those that have no initial value
   */
  public static Trajectory of(
      Evolution system, double[] guess, double tolerance, Runnable checkCancelled) {
    double[] nodes = system.start().grid().axis(0).nodes();
    int sense = system.start().sense();
    int first = sense > 0 ? 0 : nodes.length - 1;
    Stepper stepper = new Stepper(system, guess, tolerance, checkCancelled);
    stepper.attemptsLeft = MOST_ATTEMPTS + (long) ATTEMPTS_PER_NODE * nodes.length;
    double[] u = new double[guess.length];
    int reached = 0;
    boolean isAlive = stepper.begin();
    for (int done = 0; done < nodes.length; done++) {
      int node = first + sense * done;
      isAlive =
          isAlive
              && (nodes[node] == system.start().place()
                  || (stepper.passEvents(nodes[node]) && stepper.reach(nodes[node])));
      reached += isAlive ? 1 : 0;
      for (int k = 0; k < system.functions(); k++) {
        int index = k * nodes.length + node;
        u[index] = isAlive || done == 0 ? stepper.method.variable(k) : u[index - sense];
      }
    }
    for (int k = 0; k < system.functions() && nodes[first] == system.start().place(); k++) {
      // That first step has moved a given value by its last digits.
      int state = system.states().indexOf(system.variables().get(k));
      int index = k * nodes.length + first;
      u[index] = state < 0 ? u[index] : system.initial()[state];
    }
    return new Trajectory(u, reached, stepper.time, stepper.steps);
  }

  /** Returns whether the derivatives at the start can be found. */
  public static boolean canBegin(Evolution system, double[] guess) {
    return new Stepper(system, guess, TOLERANCE, () -> {}).begin();
  }

  /** Chooses the length of each step. */
  private static final class Stepper {
    final Collocation method;
    private final double secondNode;
    private final PrimitiveIterator.OfDouble events;
    private double event;
    private final int sense;
    private final double tolerance;
    private final Runnable checkCancelled;
    double time;
    long steps;
    long attemptsLeft;
    private double wanted;
    private int forced;

    Stepper(Evolution system, double[] guess, double tolerance, Runnable checkCancelled) {
      double[] nodes = system.start().grid().axis(0).nodes();
      int first = system.start().sense() > 0 ? 0 : nodes.length - 1;
      double[] atStart = new double[system.functions()];
      Arrays.setAll(atStart, k -> guess[k * nodes.length + first]);
      method = new Collocation(system, atStart);
      secondNode = nodes[first + system.start().sense()];
      time = system.start().place();
      sense = system.start().sense();
      event = sense * time;
      events = Arrays.stream(system.events()).map(place -> sense * place).sorted().iterator();
      this.tolerance = tolerance;
      this.checkCancelled = checkCancelled;
    }

    /** Finds the derivatives at the start by a step that is too short to change any state. */
    boolean begin() {
      wanted = shortest(secondNode);
      double next = time + Math.copySign(wanted, secondNode - time);
      if (!method.attempt(time, next, FIRST_PATIENCE)) {
        return false;
      }
      method.accept();
      time = next;
      return true;
    }

    private double shortest(double target) {
      return Math.max(SHORTEST * Math.abs(target - time), 16 * Math.ulp(time));
    }

    /**
     * Steps to each event before a target, unless it is within rounding of a time that is reached.
     */
    boolean passEvents(double target) {
      double least = 4 * Math.max(shortest(target), 16 * Math.ulp(target));
      while (event < sense * target - least) {
        if (event > sense * time + least && !reach(sense * event)) {
          return false;
        }
        event = events.hasNext() ? events.nextDouble() : Double.POSITIVE_INFINITY;
      }
      return true;
    }

    boolean reach(double target) {
      double shortest = shortest(target);
      while (time != target) {
        checkCancelled.run();
        double left = Math.abs(target - time);
        double pieces = Math.ceil(left / Math.max(wanted, Math.max(shortest, shortest(target))));
        double next = pieces == 1 ? target : time + (target - time) / pieces;
        double length = Math.abs(next - time);
        boolean isShortest = wanted <= Math.max(shortest, shortest(target));
        boolean isSolved = method.attempt(time, next, isShortest ? FIRST_PATIENCE : 1);
        double error = isSolved ? method.error(tolerance) : Double.POSITIVE_INFINITY;
        forced = isShortest && error > 1 ? forced + 1 : 0;
        if ((isShortest && !isSolved) || forced > MOST_FORCED || --attemptsLeft < 0) {
          return false;
        } else if (error <= 1 || isShortest) {
          method.accept();
          time = next;
          steps++;
        }
        double change = SAFETY / Math.sqrt(Math.sqrt(error));
        wanted = length * Math.max(1 / MOST_CHANGE, Math.min(MOST_CHANGE, change));
      }
      return true;
    }
  }
}
