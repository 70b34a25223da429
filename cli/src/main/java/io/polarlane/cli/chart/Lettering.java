package io.polarlane.cli.chart;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
    /** The letters that are set as subscripts. */
    private static final Pattern SUBSCRIPT = Pattern.compile("(?<=\\bE)[bs](?=/N0)|(?<=\\bE[bs]/N)0");

    static final int SIZE = 13;
    static final float SUBSCRIPT_SIZE = 10;
    static final double SUBSCRIPT_DROP = 3.5;
    static final String CSS_FAMILY =
            SAME_WIDTHS.stream().collect(Collectors.joining("', '", "'", "', sans-serif"));
    static final Font TEXT = SAME_WIDTHS.stream().map(name -> new Font(name, Font.PLAIN, SIZE))
            .filter(font -> font.getFamily().equals(font.getName())).findFirst()
            .orElseGet(() -> new Font(Font.SANS_SERIF, Font.PLAIN, SIZE));
    static final Font LABEL = TEXT.deriveFont(SIZE + 1f);

    private Lettering() {}

    /** Ordinary text and subscripts take turns. */
    static String[] splitAtSubscripts(String text) {
        return SUBSCRIPT.splitWithDelimiters(text, 0);
    }

    /** Draws an axis' label around {@code x}, with its subscripts. */
    static void drawLabel(Graphics2D graphics, String label, double x, double baseline) {
        String[] parts = splitAtSubscripts(label);
        Font[] fonts = {LABEL, LABEL.deriveFont(SUBSCRIPT_SIZE)};
        double left = x - IntStream.range(0, parts.length).mapToDouble(i -> width(parts[i], fonts[i % 2])).sum() / 2;
        for (int i = 0; i < parts.length; i++) {
            graphics.setFont(fonts[i % 2]);
            graphics.drawString(parts[i], (float) left, (float) (baseline + i % 2 * SUBSCRIPT_DROP));
            left += width(parts[i], fonts[i % 2]);
        }
    }

    /** Only a logical font borrows the letters that it lacks from others. */
    static Font fontFor(String text, int size) {
        return TEXT.canDisplayUpTo(text) < 0 ? TEXT.deriveFont((float) size)
                : new Font(Font.SANS_SERIF, Font.PLAIN, size);
    }

    static double width(String text, Font font) {
        return font.getStringBounds(text, UNHINTED).getWidth();
    }

    static List<String> wrap(String name, Font font, double room) {
        List<String> lines = new ArrayList<>();
        String rest = name;
        while (Lettering.width(rest, font) > room) {
            int end = rest.length();
            while (end > 2 && Lettering.width(rest.substring(0, end), font) > room) {
                end = rest.offsetByCodePoints(end, -1);
            }
            int space = rest.lastIndexOf(' ', end);
            end = space > 0 ? space : end;
            lines.add(rest.substring(0, end));
            rest = rest.substring(end).stripLeading();
        }
        lines.add(rest);
        return lines;
    }

    /** One line of bounded length, without the characters that XML forbids. */
    static String printable(String text) {
        String cut = text.length() > MAX_CHARACTERS ? text.substring(0, MAX_CHARACTERS) + "…" : text;
        return cut.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ");
    }
}
