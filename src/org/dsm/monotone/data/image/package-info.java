/** Grey images as tables. */
@NullMarked
package org.dsm.monotone.data.image;

import org.jspecify.annotations.NullMarked;
