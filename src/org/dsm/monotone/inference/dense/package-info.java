/** The back end that writes the model out, for data that a few hundred test vectors describe. */
@NullMarked
package org.dsm.monotone.inference.dense;

import org.jspecify.annotations.NullMarked;
