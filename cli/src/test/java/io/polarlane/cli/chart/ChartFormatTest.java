package io.polarlane.cli.chart;

import static org.assertj.core.api.Assertions.assertThat;

import io.polarlane.cli.chart.Chart.Axis;
import io.polarlane.cli.chart.Chart.Point;
import io.polarlane.cli.chart.Chart.Series;
import io.polarlane.cli.chart.Chart.Style;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

class ChartFormatTest {
    private static final String MARKUP = "<script>a&b</script>";
    private static final Chart CHART = new Chart("FER", Axis.linear("dB"), Axis.log("rate"), List.of(
            new Series(MARKUP, Style.LINE_AND_MARKERS, List.of(new Point(1, 0.1, 0, 0.2), new Point(2, 0, 0, 1e-3))),
            new Series("nothing to draw", Style.LINE, List.of(new Point(1, 0), new Point(2, Double.NaN)))));

    @Test
    void svgKeepsLabelsAsTextAndExplainsUpperBounds() throws Exception {
        DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultInstance();
        parsers.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
        Document svg = parsers.newDocumentBuilder().parse(new ByteArrayInputStream(ChartFormat.SVG.render(CHART)));
        assertThat(svg.getElementsByTagName("script").getLength()).isZero();
        assertThat(svg.getDocumentElement().getTextContent()).contains(MARKUP, "upper bound");
    }

    @Test
    void pngAndPdfOpen() throws IOException {
        assertThat(ImageIO.read(new ByteArrayInputStream(ChartFormat.PNG.render(CHART))).getWidth()).isEqualTo(1680);
        try (PDDocument pdf = Loader.loadPDF(ChartFormat.PDF.render(CHART))) {
            assertThat(pdf.getNumberOfPages()).isOne();
        }
    }
}
