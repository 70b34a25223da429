/** Line charts fit for a paper: describe a {@link Chart}, and render it with a {@link ChartFormat}. */
@NullMarked
package io.polarlane.cli.chart;

import org.jspecify.annotations.NullMarked;
