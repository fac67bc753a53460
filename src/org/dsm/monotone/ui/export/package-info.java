/** Carries results to files and to the clipboard, off the UI thread. */
@NullMarked
package org.dsm.monotone.ui.export;

import org.jspecify.annotations.NullMarked;
