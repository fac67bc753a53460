/** The back end that only applies F′ and its adjoint. */
@NullMarked
package org.dsm.monotone.inference.iterative;

import org.jspecify.annotations.NullMarked;
