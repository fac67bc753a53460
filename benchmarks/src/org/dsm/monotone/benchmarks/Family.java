package org.dsm.monotone.benchmarks;

/**
 * A kind of operator or of solution. In its formula, {@code <a b>} stands for a random number
 * between a and b.
 */
record Family(String name, String formula) {}
