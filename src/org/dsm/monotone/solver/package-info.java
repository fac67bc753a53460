/** Methods, schedules, stopping rules and the one loop that drives them. */
@NullMarked
package org.dsm.monotone.solver;

import org.jspecify.annotations.NullMarked;
