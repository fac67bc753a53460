/** Fits of a few constants to samples by least squares, with their intervals and checks. */
@NullMarked
package org.dsm.monotone.inference.regression;

import org.jspecify.annotations.NullMarked;
