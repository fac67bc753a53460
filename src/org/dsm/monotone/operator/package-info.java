/** Operators on grids with their exact derivatives and adjoints. */
@NullMarked
package org.dsm.monotone.operator;

import org.jspecify.annotations.NullMarked;
