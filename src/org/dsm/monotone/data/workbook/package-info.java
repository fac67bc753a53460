/** The sheets of an .xlsx workbook as rows. */
@NullMarked
package org.dsm.monotone.data.workbook;

import org.jspecify.annotations.NullMarked;
