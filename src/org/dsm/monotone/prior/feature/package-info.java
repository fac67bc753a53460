/** The search for steps, peaks, corners and cusps on a line. */
@NullMarked
package org.dsm.monotone.prior.feature;

import org.jspecify.annotations.NullMarked;
