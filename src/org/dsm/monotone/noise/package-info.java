/** Models of the noise, and how they are read off the data. */
@NullMarked
package org.dsm.monotone.noise;

import org.jspecify.annotations.NullMarked;
