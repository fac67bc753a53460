/** What every reader needs: the file with its errors, the limits, and words or bytes. */
@NullMarked
package org.dsm.monotone.data.input;

import org.jspecify.annotations.NullMarked;
