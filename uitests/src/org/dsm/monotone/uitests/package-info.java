/** What all tests in the real workbench share. */
@NullMarked
package org.dsm.monotone.uitests;

import org.jspecify.annotations.NullMarked;
