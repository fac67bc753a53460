package org.dsm.monotone.uitests;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Locale;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Listener;

/** Measures the longest event that the UI thread handles, by the clock and in processor time. */
public final class Stalls implements Listener {
  private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
  private int depth;
  private long wallStart;
  private long cpuStart;
  private long wall;
  private long cpu;

  private Stalls() {}

  public static void print(String what, Runnable work) {
    Stalls stalls = new Stalls();
    Display display = Display.getCurrent();
    display.addListener(SWT.PreEvent, stalls);
    display.addListener(SWT.PostEvent, stalls);
    try {
      work.run();
    } finally {
      display.removeListener(SWT.PreEvent, stalls);
      display.removeListener(SWT.PostEvent, stalls);
    }
    System.out.printf(
        Locale.ROOT,
        "%-34s longest UI event %4.0f ms (%.0f ms of processor time)%n",
        what,
        stalls.wall / 1e6,
        stalls.cpu / 1e6);
  }

  @Override
  public void handleEvent(Event event) {
    if (event.type == SWT.PreEvent && depth++ == 0) {
      wallStart = System.nanoTime();
      cpuStart = threads.getCurrentThreadCpuTime();
    } else if (event.type == SWT.PostEvent && depth > 0 && --depth == 0) {
      wall = Math.max(wall, System.nanoTime() - wallStart);
      cpu = Math.max(cpu, threads.getCurrentThreadCpuTime() - cpuStart);
    }
  }
}
