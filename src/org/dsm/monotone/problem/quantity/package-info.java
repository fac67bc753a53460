/** Names and units: from the headings of the data, through the formula, to the unknown. */
@NullMarked
package org.dsm.monotone.problem.quantity;

import org.jspecify.annotations.NullMarked;
