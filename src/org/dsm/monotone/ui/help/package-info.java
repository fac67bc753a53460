/** The way to the manual, which the build generates from docs/. */
@NullMarked
package org.dsm.monotone.ui.help;

import org.jspecify.annotations.NullMarked;
