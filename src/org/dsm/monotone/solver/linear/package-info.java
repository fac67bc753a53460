/** Solves the shifted linear systems of Newton steps, directly where that is cheap. */
@NullMarked
package org.dsm.monotone.solver.linear;

import org.jspecify.annotations.NullMarked;
