package org.dsm.monotone.ui.wizard;

import java.util.function.Function;
import org.eclipse.core.resources.IFile;

/**
 * A way to begin an operator file.
 *
 * @param text gives the content for a file, on whose place relative paths depend
 */
record Choice(String label, Function<IFile, String> text) {}
