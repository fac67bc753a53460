/** The editor for operator files. What it offers is worked out in {@code language.assist}. */
@NullMarked
package org.dsm.monotone.ui.editor;

import org.jspecify.annotations.NullMarked;
