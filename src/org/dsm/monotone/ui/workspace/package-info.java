/**
 * Operator files as resources: their encoding, and the markers that show what is wrong with them.
 */
@NullMarked
package org.dsm.monotone.ui.workspace;

import org.jspecify.annotations.NullMarked;
