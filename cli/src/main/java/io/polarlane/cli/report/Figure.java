package io.polarlane.cli.report;

import io.polarlane.cli.chart.Drawing;

/**
 * A chart of a report. The chart's own title says what was measured, such as the code and the channel.
 *
 * @param name what picks it on the command line, and names its file
 * @param section the part of the page where it stands
 */
public record Figure(String name, String section, String heading, String caption, Drawing chart) {}
