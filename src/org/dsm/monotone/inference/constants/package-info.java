/** The search for constants that stand inside a kernel. */
@NullMarked
package org.dsm.monotone.inference.constants;

import org.jspecify.annotations.NullMarked;
