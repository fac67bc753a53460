package org.dsm.monotone.problem;

/**
 * An equation that filters its unknown, frequency by frequency. Sizes are root mean squares, scaled
 * so that white noise has its standard deviation.
 *
 * @param frequencies ascending, in cycles per unit of the coordinate
 * @param gain |H|
 * @param noise 0 for exact data
 * @param limit the highest frequency at which data and fit stand above the noise; NaN if there is
 *     none
 */
public record Spectrum(
    int equation,
    double[] frequencies,
    double[] gain,
    double[] data,
    double[] noise,
    double[] solution,
    double limit) {}
