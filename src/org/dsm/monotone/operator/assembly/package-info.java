/** Turns a formula into values on a grid, or into an operator. */
@NullMarked
package org.dsm.monotone.operator.assembly;

import org.jspecify.annotations.NullMarked;
