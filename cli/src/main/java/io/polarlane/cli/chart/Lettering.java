package io.polarlane.cli.chart;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.util.List;
import java.util.stream.Collectors;
import org.jfree.chart.text.TextUtils;

/** The charts' type. An SVG is laid out here and lettered by its viewer, so both need fonts of the same widths. */
final class Lettering {
    static {
        System.setProperty("java.awt.headless", "true");
        // Otherwise the upright label of the y axis would become outlines in an SVG.
        TextUtils.setUseDrawRotatedStringWorkaround(false);
    }

    private static final List<String> SAME_WIDTHS = List.of("Helvetica", "Arial", "Liberation Sans");
    private static final int MAX_CHARACTERS = 200;
    private static final FontRenderContext UNHINTED = new FontRenderContext(null, true, true);

    static final String CSS_FAMILY =
            SAME_WIDTHS.stream().collect(Collectors.joining("', '", "'", "', sans-serif"));
    static final Font TEXT = SAME_WIDTHS.stream().map(name -> new Font(name, Font.PLAIN, 13))
            .filter(font -> font.getFamily().equals(font.getName())).findFirst()
            .orElseGet(() -> new Font(Font.SANS_SERIF, Font.PLAIN, 13));

    private Lettering() {}

    /** Only a logical font borrows the letters that it lacks from others. */
    static Font fontFor(String text, int size) {
        return TEXT.canDisplayUpTo(text) < 0 ? TEXT.deriveFont((float) size)
                : new Font(Font.SANS_SERIF, Font.PLAIN, size);
    }

    static double width(String text, Font font) {
        return font.getStringBounds(text, UNHINTED).getWidth();
    }

    /** One line of bounded length, without the characters that XML forbids. */
    static String printable(String text) {
        String cut = text.length() > MAX_CHARACTERS ? text.substring(0, MAX_CHARACTERS) + "…" : text;
        return cut.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ");
    }
}
