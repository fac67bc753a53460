package org.dsm.monotone.problem;

import java.nio.file.Path;

/**
 * The text of an operator file, with any overrides already applied.
 *
 * @param name what messages call the file
 * @param directory where its relative paths start
 */
public record Source(String name, Path directory, String text) {}
