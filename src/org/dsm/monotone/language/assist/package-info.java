/** What an editor offers, worked out on text alone: completion, hints, renaming and formatting. */
@NullMarked
package org.dsm.monotone.language.assist;

import org.jspecify.annotations.NullMarked;
