/** What an integral means on a grid: the rows of its matrix, which every fast form must match. */
@NullMarked
package org.dsm.monotone.operator.quadrature;

import org.jspecify.annotations.NullMarked;
