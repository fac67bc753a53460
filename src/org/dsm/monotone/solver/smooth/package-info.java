/** Chooses the solution space from the data, and finds the most probable solution in it. */
@NullMarked
package org.dsm.monotone.solver.smooth;

import org.jspecify.annotations.NullMarked;
