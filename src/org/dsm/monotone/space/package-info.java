/** Grids, their inner products and norms, and arithmetic on the arrays that live on them. */
@NullMarked
package org.dsm.monotone.space;

import org.jspecify.annotations.NullMarked;
