/** The most probable solution, its evidence and its band, and the checks of the misfit. */
@NullMarked
package org.dsm.monotone.inference;

import org.jspecify.annotations.NullMarked;
