/** Matrix Market files and NumPy arrays. */
@NullMarked
package org.dsm.monotone.data.matrix;

import org.jspecify.annotations.NullMarked;
