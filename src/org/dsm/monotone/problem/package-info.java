/** The one entry point: an operator file becomes a checked problem, a run and a result. */
@NullMarked
package org.dsm.monotone.problem;

import org.jspecify.annotations.NullMarked;
