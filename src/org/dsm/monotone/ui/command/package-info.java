/** The commands that start solves, and their dialogs. */
@NullMarked
package org.dsm.monotone.ui.command;

import org.jspecify.annotations.NullMarked;
