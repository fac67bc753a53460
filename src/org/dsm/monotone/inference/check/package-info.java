/** Checks of a formula against its data. */
@NullMarked
package org.dsm.monotone.inference.check;

import org.jspecify.annotations.NullMarked;
