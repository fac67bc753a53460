/** The likelihood of a noise model, from blocks of neighbouring samples under F′. */
@NullMarked
package org.dsm.monotone.inference.blocks;

import org.jspecify.annotations.NullMarked;
