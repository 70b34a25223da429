package io.polarlane.cli.chart;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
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
    SVG, PNG, PDF;

    private static final int PIXELS_PER_POINT = 3;

    public String extension() {
        return name().toLowerCase(Locale.ROOT);
    }

    public byte[] render(Chart chart) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ChartPainter painter = new ChartPainter(chart, Size.PAPER);
        switch (this) {
            case SVG -> out.write(Svg.of(painter, "").getBytes(StandardCharsets.UTF_8));
            case PNG -> png(painter, out);
            case PDF -> pdf(painter, out);
        }
        return out.toByteArray();
    }

    private static void png(ChartPainter painter, OutputStream out) throws IOException {
        BufferedImage image = new BufferedImage(
                painter.width() * PIXELS_PER_POINT, painter.height() * PIXELS_PER_POINT, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
        painter.paint(graphics);
        graphics.dispose();
        ImageIO.write(image, "png", out);
    }

    private static void pdf(ChartPainter painter, OutputStream out) throws IOException {
        try (PDDocument document = new PDDocument()) {
            PdfBoxGraphics2D graphics = new PdfBoxGraphics2D(document, painter.width(), painter.height());
            painter.paint(graphics);
            graphics.dispose();
            PDPage page = new PDPage(new PDRectangle(painter.width(), painter.height()));
            document.addPage(page);
            try (PDPageContentStream content = new PDPageContentStream(document, page)) {
                content.drawForm(graphics.getXFormObject());
            }
            document.save(out);
        }
    }
}
