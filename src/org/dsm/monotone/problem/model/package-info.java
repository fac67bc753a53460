/**
 * The meaning of an operator file apart from its settings: the grid, the fields and the operator.
 */
@NullMarked
package org.dsm.monotone.problem.model;

import org.jspecify.annotations.NullMarked;
