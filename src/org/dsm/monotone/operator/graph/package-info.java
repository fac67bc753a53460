/**
 * An operator as stages that each make one array, with the chain rule forward and backward through
 * them.
 */
@NullMarked
package org.dsm.monotone.operator.graph;

import org.jspecify.annotations.NullMarked;
