package io.polarlane.cli.chart;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;

/** The files that a chart can become. None needs a display. */
public enum ChartFormat {
    SVG, PNG, PDF, TEX;

    /** Pixels to a point. A chart of a given size is for print, at 600 to the inch. */
    private static final double SCREEN_PIXELS = 3;
    private static final double PRINT_PIXELS = 600.0 / 72;
    private static final double MAX_PIXELS = 4800;

    public String extension() {
        return name().toLowerCase(Locale.ROOT);
    }

    public byte[] render(Drawing chart) throws IOException {
        return render(chart, Layout.DEFAULT);
    }

    public byte[] render(Drawing chart, Layout layout) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        switch (this) {
            case SVG -> out.write(Svg.of(chart, layout, "").getBytes(StandardCharsets.UTF_8));
            case PNG -> png(Painter.of(chart, layout), layout.isSized() ? PRINT_PIXELS : SCREEN_PIXELS, out);
            case PDF -> pdf(Painter.of(chart, layout), out);
            case TEX -> out.write(Pgfplots.of(chart, layout).getBytes(StandardCharsets.UTF_8));
        }
        return out.toByteArray();
    }

    private static void png(Painter painter, double pixelsPerPoint, OutputStream out) throws IOException {
        double scale = Math.min(pixelsPerPoint, MAX_PIXELS / Math.max(painter.width(), painter.height()));
        BufferedImage image = new BufferedImage((int) Math.round(painter.width() * scale),
                (int) Math.round(painter.height() * scale), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.setBackground(Color.WHITE);
        graphics.clearRect(0, 0, image.getWidth(), image.getHeight());
        graphics.scale(scale, scale);
        painter.paint(graphics);
        graphics.dispose();
        ImageIO.write(image, "png", out);
    }

    private static void pdf(Painter painter, OutputStream out) throws IOException {
        try (PDDocument document = new PDDocument()) {
            PDRectangle size = new PDRectangle((float) painter.width(), (float) painter.height());
            PdfBoxGraphics2D graphics = new PdfBoxGraphics2D(document, size);
            painter.paint(graphics);
            graphics.dispose();
            PDPage page = new PDPage(size);
            document.addPage(page);
            try (PDPageContentStream content = new PDPageContentStream(document, page)) {
                content.drawForm(graphics.getXFormObject());
            }
            document.save(out);
        }
    }
}
