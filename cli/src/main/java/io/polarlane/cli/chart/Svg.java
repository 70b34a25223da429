package io.polarlane.cli.chart;

import java.awt.geom.Point2D;
import java.io.StringWriter;
import java.util.Locale;
import javax.xml.XMLConstants;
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
    public static String of(Drawing chart, Layout layout, String idPrefix) {
        Painter painter = Painter.of(chart, layout);
        String unit = layout.isSized() ? "pt" : "";
        try {
            SVGGeneratorContext context = SVGGeneratorContext.createDefault(
                    DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
            context.setComment(null);
            context.setPrecision(3);
            context.setIDGenerator(new SVGIDGenerator() {
                @Override
                public String generateID(String kind) {
                    return idPrefix + super.generateID(kind);
                }
            });
            SVGGraphics2D graphics = new SVGGraphics2D(context, false);
            Point2D place = painter.paintWithoutLabel(graphics);
            Element root = graphics.getRoot();
            String width = context.doubleString(painter.width());
            String height = context.doubleString(painter.height());
            root.setAttribute("viewBox", "0 0 " + width + " " + height);
            root.setAttribute("width", width + unit);
            root.setAttribute("height", height + unit);
            addLabel(root, painter.label(), place, layout.scale());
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

    /** One element, so that the subscripts keep their places in whatever font the viewer has. */
    private static void addLabel(Element root, String label, Point2D place, double scale) {
        Element text = root.getOwnerDocument().createElementNS(root.getNamespaceURI(), "text");
        text.setAttribute("transform", String.format(
                Locale.ROOT, "scale(%.4f) translate(%.2f %.2f)", scale, place.getX(), place.getY()));
        text.setAttribute("text-anchor", "middle");
        text.setAttribute("stroke", "none");
        text.setAttribute("font-size", String.valueOf(Lettering.LABEL.getSize()));
        String[] parts = Lettering.splitAtSubscripts(label);
        for (int i = 0; i < parts.length; i++) {
            Element part = root.getOwnerDocument().createElementNS(root.getNamespaceURI(), "tspan");
            if (i % 2 == 1) {
                part.setAttribute("font-size", String.valueOf(Lettering.SUBSCRIPT_SIZE));
            }
            if (i > 0) {
                part.setAttribute("dy", String.valueOf(Lettering.SUBSCRIPT_DROP * (i % 2 == 1 ? 1 : -1)));
            }
            part.setAttributeNS(XMLConstants.XML_NS_URI, "xml:space", "preserve");
            part.setTextContent(parts[i]);
            text.appendChild(part);
        }
        root.appendChild(text);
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
