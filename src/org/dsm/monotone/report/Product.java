package org.dsm.monotone.report;

/** What the product calls itself in reports and on the command line. */
public final class Product {
  public static final String NAME = "Monotone Equation Solver";

  /** The bundle's version without its qualifier. */
  public static final String VERSION = "1.1.0";

  private Product() {}
}
