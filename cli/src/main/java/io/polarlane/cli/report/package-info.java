/** Reads result files as {@link Source}s, and draws them as {@link Figures}, a {@link Page} and a table of data. */
@NullMarked
package io.polarlane.cli.report;

import org.jspecify.annotations.NullMarked;
