/** Proves from its formula that an operator is monotone. */
@NullMarked
package org.dsm.monotone.operator.proof;

import org.jspecify.annotations.NullMarked;
