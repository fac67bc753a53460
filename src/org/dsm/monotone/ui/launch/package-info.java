/** Run As, and launch configurations that hold an operator file and overrides. */
@NullMarked
package org.dsm.monotone.ui.launch;

import org.jspecify.annotations.NullMarked;
