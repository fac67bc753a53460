/** Tables of numbers, and how one is found among the rows of a text or a sheet. */
@NullMarked
package org.dsm.monotone.data.table;

import org.jspecify.annotations.NullMarked;
