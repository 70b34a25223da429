package io.polarlane.cli.chart;

import java.awt.Dimension;
import java.io.StringWriter;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** A chart as one {@code svg} element, which can be a file or stand inside a page. */
public final class Svg {
    private Svg() {}

    /** {@code idPrefix} keeps apart the ids of charts that share a page. */
    public static String of(Chart chart, Size size, String idPrefix) {
        return of(new ChartPainter(chart, size), idPrefix);
    }

    static String of(ChartPainter painter, String idPrefix) {
        try {
            SVGGeneratorContext context = SVGGeneratorContext.createDefault(
                    DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
            context.setComment(null);
            context.setPrecision(2);
            context.setIDGenerator(new SVGIDGenerator() {
                @Override
                public String generateID(String kind) {
                    return idPrefix + super.generateID(kind);
                }
            });
            SVGGraphics2D graphics = new SVGGraphics2D(context, false);
            graphics.setSVGCanvasSize(new Dimension(painter.width(), painter.height()));
            painter.paint(graphics);
            Element root = graphics.getRoot();
            root.setAttribute("viewBox", "0 0 " + painter.width() + " " + painter.height());
            useOneFamily(root);
            // Batik's own writer adds a DOCTYPE, which makes XML parsers go to the network.
            Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
            writer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
            StringWriter text = new StringWriter();
            writer.transform(new DOMSource(root), new StreamResult(text));
            return text.toString();
        } catch (ParserConfigurationException | TransformerException e) {
            throw new IllegalStateException("the JDK's XML support failed", e);
        }
    }

    /** Batik names the font of this machine, which the viewer may lack. */
    private static void useOneFamily(Element root) {
        NodeList elements = root.getElementsByTagName("*");
        for (int i = 0, count = elements.getLength(); i < count; i++) {
            ((Element) elements.item(i)).removeAttribute("font-family");
        }
        root.setAttribute("font-family", Lettering.CSS_FAMILY);
    }
}
