package org.dsm.monotone.space;

public class Tune {
  public static double d(String k, double v) {
    return Double.parseDouble(System.getProperty(k, "" + v));
  }

  public static void log(Object o) {
    if (System.getProperty("log") != null) System.err.println(o);
  }
}
