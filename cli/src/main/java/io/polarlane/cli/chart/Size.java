package io.polarlane.cli.chart;

/** The size of a chart in points, without its legend. Text has one size in all of them. */
public enum Size {
    /** At the width of a journal's column, the text comes out at about 6 points. */
    PAPER(560, 360),
    PHONE(340, 310);

    final int width;
    final int height;

    Size(int width, int height) {
        this.width = width;
        this.height = height;
    }
}
