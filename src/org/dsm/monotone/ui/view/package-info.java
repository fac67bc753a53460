/** The Monotone Equation Solver view. */
@NullMarked
package org.dsm.monotone.ui.view;

import org.jspecify.annotations.NullMarked;
