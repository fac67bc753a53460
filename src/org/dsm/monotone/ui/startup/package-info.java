/** The perspective, and what happens when the workbench opens. */
@NullMarked
package org.dsm.monotone.ui.startup;

import org.jspecify.annotations.NullMarked;
