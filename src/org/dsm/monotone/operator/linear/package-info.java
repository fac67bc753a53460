/** Linear maps with their transposes: sparse, dense, low-rank, semiseparable and Toeplitz. */
@NullMarked
package org.dsm.monotone.operator.linear;

import org.jspecify.annotations.NullMarked;
