/** What all parts of the workbench integration share. */
@NullMarked
package org.dsm.monotone.ui;

import org.jspecify.annotations.NullMarked;
