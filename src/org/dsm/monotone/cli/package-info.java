/** The command line: arguments in, text and files out. */
@NullMarked
package org.dsm.monotone.cli;

import org.jspecify.annotations.NullMarked;
