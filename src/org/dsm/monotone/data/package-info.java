/** Tables, workbooks, Matrix Market files and images as arrays of numbers. */
@NullMarked
package org.dsm.monotone.data;

import org.jspecify.annotations.NullMarked;
