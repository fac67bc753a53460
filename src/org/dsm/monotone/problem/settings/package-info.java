/** Reads the statements that say how to solve: noise, method, stop, norm, smoothness and bounds. */
@NullMarked
package org.dsm.monotone.problem.settings;

import org.jspecify.annotations.NullMarked;
