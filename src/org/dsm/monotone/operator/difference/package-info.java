/** Boundary conditions and the stencils of derivatives. */
@NullMarked
package org.dsm.monotone.operator.difference;

import org.jspecify.annotations.NullMarked;
