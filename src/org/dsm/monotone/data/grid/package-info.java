/** The columns of a table as the nodes of a grid, or as values on one. */
@NullMarked
package org.dsm.monotone.data.grid;

import org.jspecify.annotations.NullMarked;
