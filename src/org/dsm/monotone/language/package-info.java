/** Operator files as text: the tree, names, diagnostics and the table of built-ins. */
@NullMarked
package org.dsm.monotone.language;

import org.jspecify.annotations.NullMarked;
