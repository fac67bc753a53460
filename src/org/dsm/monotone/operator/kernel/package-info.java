/** Finds the structure in a kernel's formula, and with it the fastest way to apply its integral. */
@NullMarked
package org.dsm.monotone.operator.kernel;

import org.jspecify.annotations.NullMarked;
