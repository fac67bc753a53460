/** Runs and sweeps as JFreeChart charts, for the screen and for files alike. */
@NullMarked
package org.dsm.monotone.report.chart;

import org.jspecify.annotations.NullMarked;
