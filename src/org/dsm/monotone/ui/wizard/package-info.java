/** The New wizards: an operator file, an operator file from data, and the examples project. */
@NullMarked
package org.dsm.monotone.ui.wizard;

import org.jspecify.annotations.NullMarked;
