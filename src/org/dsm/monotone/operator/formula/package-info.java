/** Formulas as values: their algebra, derivatives, bounds, printing and evaluation on arrays. */
@NullMarked
package org.dsm.monotone.operator.formula;

import org.jspecify.annotations.NullMarked;
