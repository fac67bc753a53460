/** Solves as Jobs, and the list of runs that outlives a restart. No widgets. */
@NullMarked
package org.dsm.monotone.ui.run;

import org.jspecify.annotations.NullMarked;
