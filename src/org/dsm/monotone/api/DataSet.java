package org.dsm.monotone.api;

import java.util.Optional;

/**
 * One run of a series.
 *
 * @param label the name of its file, its heading, or its entry in a list
 * @param solution empty if its data was refused, or it was cancelled first. It has no draws.
 * @param message why the run ended, or why there was none
 */
public record DataSet(String label, Optional<Solution> solution, String message) {}
