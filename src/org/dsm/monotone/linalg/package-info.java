/** Matrices known by their products, and the solvers for them. */
@NullMarked
package org.dsm.monotone.linalg;

import org.jspecify.annotations.NullMarked;
