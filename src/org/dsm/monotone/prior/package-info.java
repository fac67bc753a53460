/** What a solution is expected to look like: covariances, envelopes and features. */
@NullMarked
package org.dsm.monotone.prior;

import org.jspecify.annotations.NullMarked;
