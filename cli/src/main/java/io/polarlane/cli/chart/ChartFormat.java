package io.polarlane.cli.chart;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.w3c.dom.Element;

/** The files that a chart can become. None needs a display. */
public enum ChartFormat {
    SVG, PNG, PDF;

    /** In points. At a journal column's width the text comes out at about 7 points. */
    private static final int WIDTH = 560;
    private static final int HEIGHT = 400;
    private static final int PIXELS_PER_POINT = 3;

    static {
        System.setProperty("java.awt.headless", "true");
    }

    public String extension() {
        return name().toLowerCase(Locale.ROOT);
    }

    public byte[] render(Chart chart) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        switch (this) {
            case SVG -> svg(chart, out);
            case PNG -> png(chart, out);
            case PDF -> pdf(chart, out);
        }
        return out.toByteArray();
    }

    private static void svg(Chart chart, OutputStream out) throws IOException {
        SVGGeneratorContext context;
        try {
            context = SVGGeneratorContext.createDefault(
                    DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException("the JDK's XML support is missing", e);
        }
        context.setComment(null);
        context.setPrecision(2);
        SVGGraphics2D graphics = new SVGGraphics2D(context, false);
        graphics.setSVGCanvasSize(new Dimension(WIDTH, HEIGHT));
        ChartPainter.paint(chart, graphics, WIDTH, HEIGHT);
        Element root = graphics.getRoot();
        root.setAttribute("viewBox", "0 0 " + WIDTH + " " + HEIGHT);
        try {
            // Batik's own writer adds a DOCTYPE, which makes XML parsers go to the network.
            TransformerFactory.newDefaultInstance().newTransformer()
                    .transform(new DOMSource(root), new StreamResult(out));
        } catch (TransformerException e) {
            throw new IOException("cannot write the chart '" + chart.title() + "' as SVG", e);
        }
    }

    private static void png(Chart chart, OutputStream out) throws IOException {
        BufferedImage image =
                new BufferedImage(WIDTH * PIXELS_PER_POINT, HEIGHT * PIXELS_PER_POINT, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
        ChartPainter.paint(chart, graphics, WIDTH, HEIGHT);
        graphics.dispose();
        ImageIO.write(image, "png", out);
    }

    private static void pdf(Chart chart, OutputStream out) throws IOException {
        try (PDDocument document = new PDDocument()) {
            PdfBoxGraphics2D graphics = new PdfBoxGraphics2D(document, WIDTH, HEIGHT);
            ChartPainter.paint(chart, graphics, WIDTH, HEIGHT);
            graphics.dispose();
            PDPage page = new PDPage(new PDRectangle(WIDTH, HEIGHT));
            document.addPage(page);
            try (PDPageContentStream content = new PDPageContentStream(document, page)) {
                content.drawForm(graphics.getXFormObject());
            }
            document.save(out);
        }
    }
}
