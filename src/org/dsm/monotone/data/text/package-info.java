/** CSV and its relatives as rows. */
@NullMarked
package org.dsm.monotone.data.text;

import org.jspecify.annotations.NullMarked;
