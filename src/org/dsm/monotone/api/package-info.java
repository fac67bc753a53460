/**
 * The Java API: solve an operator file, or an operator written in Java. Start at {@link
 * org.dsm.monotone.api.MonotoneSolver}. No other package is promised to stay as it is.
 */
@NullMarked
package org.dsm.monotone.api;

import org.jspecify.annotations.NullMarked;
