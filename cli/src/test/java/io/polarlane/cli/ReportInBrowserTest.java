package io.polarlane.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class ReportInBrowserTest {
    private static final String LABEL = "</svg><img src=x onerror=console.error(1)>";

    @TempDir
    private static Path folder;
    private static Chromium browser;

    @BeforeAll
    static void start() throws IOException {
        Optional<Path> program = Chromium.find();
        if (program.isEmpty()) {
            System.err.println("Skipping the report's browser test: there is no chromium on the PATH");
        }
        assumeTrue(program.isPresent(), "there is no chromium on the PATH");
        browser = new Chromium(program.orElseThrow(), folder.resolve("profile"));
    }

    @AfterAll
    static void stop() throws IOException {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void showsEveryChartOfflineAtLaptopAndPhoneWidths() throws IOException {
        Path page = folder.resolve("report.html");
        Run run = Run.of("report", ReportCommandTest.simulate(folder.resolve("run.json")),
                ReportCommandTest.bench(folder.resolve("bench.json")), "--label", LABEL, "--title", LABEL, "-o", page);
        assertThat(run.status()).as(run.err()).isZero();
        for (int width : new int[] {1366, 375}) {
            browser.open(page, width);
            assertThat(browser.evaluate("""
                    [...document.querySelectorAll('figure svg')]
                        .filter(svg => svg.getBoundingClientRect().width > 300)
                        .filter(svg => svg.querySelectorAll('path, rect').length > 3)
                        .map(svg => svg.closest('figure').id)""")).map(JsonNode::asText)
                    .containsExactly("fer", "ber", "sorts", "work", "latency-2dB", "own-latency-2dB", "speed-2dB",
                            "speedup", "tradeoff");
            assertThat(browser.evaluate("document.documentElement.scrollWidth").asInt()).isBetween(300, width);
            assertThat(browser.evaluate("document.querySelector('article h3').textContent").asText()).isEqualTo(LABEL);
            assertThat(browser.console()).isEmpty();
            assertThat(browser.requests()).containsExactly(page.toUri().toString());
        }
    }

    @Test
    void theBrowserWouldNoticeAnErrorAndARequest() throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.start();
        try {
            String image = "http://127.0.0.1:" + server.getAddress().getPort() + "/chart.png";
            browser.open(Files.writeString(folder.resolve("bad.html"),
                    "<img src='" + image + "'><script>console.error('on purpose')</script>"), 800);
            assertThat(browser.requests()).contains(image);
            assertThat(browser.console()).anyMatch(message -> message.contains("on purpose"));
        } finally {
            server.stop(0);
        }
    }
}
