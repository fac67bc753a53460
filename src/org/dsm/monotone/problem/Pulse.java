package org.dsm.monotone.problem;

import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Tells a listener how a run goes, ten times a second. Every place to cancel is also a place to
 * tell, so a phase that has nothing new to say still shows that it is alive.
 */
final class Pulse implements BooleanSupplier {
  private static final long NANOS_BETWEEN_BEATS = 100_000_000;

  /** A phase of unknown length is taken to be half done after this multiple of the time before. */
  private static final double USUAL_LENGTH = 2;

  private static final double LEAST_USUAL_NANOS = 5e8;

  private final RunListener listener;
  private final Thread solving = Thread.currentThread();
  private final long started = System.nanoTime();
  private long nextBeat = started;
  private Supplier<String> activity = () -> "";
  private Runnable news = () -> {};
  private double fraction;
  private double creepsFrom;
  private double creepsTo;
  private long creepsSince = started;

  Pulse(RunListener listener) {
    this.listener = listener;
  }

  /** Returns whether the run has been cancelled. Any thread may ask. */
  @Override
  public boolean getAsBoolean() {
    if (Thread.currentThread().equals(solving)) {
      beatIfDue();
    }
    return listener.isCancelled();
  }

  /** Begins work of unknown length, during which the bar creeps towards a mark. */
  void creepTo(double mark) {
    creepsFrom = fraction;
    creepsTo = mark;
    creepsSince = System.nanoTime();
  }

  /** Tells at once what the run turns to. */
  void begin(String phase) {
    activity = () -> phase;
    beat();
  }

  /** Notes how far the run has come, for the next beat. */
  void note(Supplier<String> activity, double done) {
    this.activity = activity;
    fraction = Math.max(fraction, done);
    creepsFrom = creepsTo = fraction;
  }

  /** Has something else told with each beat. */
  void alsoTell(Runnable news) {
    this.news = news;
  }

  boolean isDue() {
    return System.nanoTime() - nextBeat >= 0;
  }

  void beatIfDue() {
    if (isDue()) {
      beat();
    }
  }

  void beat() {
    double spent = (double) (System.nanoTime() - creepsSince);
    double usual = Math.max(LEAST_USUAL_NANOS, USUAL_LENGTH * (double) (creepsSince - started));
    fraction = Math.max(fraction, creepsFrom + (creepsTo - creepsFrom) * spent / (spent + usual));
    listener.progressed(activity.get(), fraction);
    news.run();
    nextBeat = System.nanoTime() + NANOS_BETWEEN_BEATS;
  }

  double seconds() {
    return (System.nanoTime() - started) / 1e9;
  }
}
