/** Results as text, CSV, JSON, pictures and HTML. Nothing here needs a display. */
@NullMarked
package org.dsm.monotone.report;

import org.jspecify.annotations.NullMarked;
