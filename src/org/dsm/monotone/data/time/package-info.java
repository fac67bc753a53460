/** Dates and times as a cell has them. */
@NullMarked
package org.dsm.monotone.data.time;

import org.jspecify.annotations.NullMarked;
