package io.polarlane.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;

class ReportCommandTest {
    private static final String CODE = " -N 64 -K 32 --backend scalar -d scl:L=4 -d pscl:L=4";
    private static final String SIMULATE = "simulate" + CODE + " --ebn0 1,2,9 --frames 300";

    @TempDir
    private Path folder;
    private Path run;

    static Path simulate(Path file) {
        succeed(Run.line(SIMULATE + " -o", file));
        return file;
    }

    static Path bench(Path file) {
        succeed(Run.line("bench" + CODE + " --ebn0 2 --frames 100 --seconds 0.05 --warmup 0 -o", file));
        return file;
    }

    @BeforeEach
    void simulateOnce() {
        run = simulate(folder.resolve("run.json"));
    }

    @Test
    void exportsAChartInEveryFormatWithItsBounds() throws IOException {
        Path figures = folder.resolve("figures");
        succeed(Run.of("report", run, "--chart", "fer", "--export", figures));
        assertThat(figures.toFile().list()).containsExactlyInAnyOrder("fer.svg", "fer.png", "fer.pdf", "fer.tex");
        assertThat(Files.readString(figures.resolve("fer.svg")))
                .contains("Normal approximation", "No errors observed", "PSCL, L = 4");
    }

    @Test
    void drawsTheFilesOfSpectrumAndBoundsAsItIsTold() throws IOException {
        Path spectrum = folder.resolve("spectrum.json");
        Path bounds = folder.resolve("bounds.json");
        Path tex = folder.resolve("fer.tex");
        succeed(Run.line("spectrum -N 64 -K 32 --max-weight 8 -o", spectrum));
        succeed(Run.line("bounds -N 64 -K 32 --ebn0 1:1:4 --no-union -o", bounds));
        succeed(Run.line("report --name pscl:L=4 Ours --size 3.5x3in --y-range 1e-4:1 --no-bars --legend top-right -o",
                tex, run, spectrum, bounds));
        assertThat(Files.readString(tex)).contains("{Ours}", "{RCU bound}", "{Truncated union bound}", "width=252bp",
                "ymin=0.0001, ymax=1", "north east").doesNotContain("error bars");
        succeed(Run.of("report", bounds, "-o", tex));
        assertThat(Files.readString(tex)).contains("converse}").doesNotContain("{Ours}");
        Files.writeString(tex, "\\documentclass{article}");
        Run.of("report", run, "-o", tex).assertRefused("--force");
    }

    @ParameterizedTest
    @ValueSource(strings = {"target.json", "target.csv"})
    void theOutputOfATargetFerGivesATableAndMarkers(String name) throws IOException {
        Path found = folder.resolve(name);
        succeed(Run.line("simulate" + CODE + " --target-fer 0.1 --errors 30 -o", found));
        assertThat(Run.of("report", found, "-o", "-").out()).contains("N0, 95% from", "1.00e-01", "id=\"fer\"");
    }

    @Test
    void aSpecThatNamesCodeStaysText() throws IOException {
        Files.writeString(run, Files.readString(run).replace("pscl:L=4", "native:lib=./absent.so,name=Mine"));
        assertThat(Run.of("report", run, "-o", "-").out()).contains(">Mine<", "absent.so");
    }

    @Test
    void namesAndLabelsStayText() throws Exception {
        Path odd = Files.copy(run, folder.resolve("<script>&.json"));
        String formula = "=HYPERLINK(\"x\")\u0001";
        for (String name : List.of("out.html", "out.svg", "out.csv")) {
            succeed(Run.of("report", run, odd, "--label", formula, "--chart", "fer", "-o", folder.resolve(name)));
        }
        assertThat(Files.readString(folder.resolve("out.html"))).doesNotContain("<script")
                .contains("&lt;script&gt;&amp;.json");
        Document svg = DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder()
                .parse(folder.resolve("out.svg").toFile());
        assertThat(svg.getDocumentElement().getTextContent()).contains("<script>& · SCL, L = 4", "=HYPERLINK(\"x\")");
        assertThat(Files.readAllLines(folder.resolve("out.csv")).get(1)).startsWith("\"'=HYPERLINK(");
    }

    @Test
    void aTraceForEachDecoderReadsBackWithTheSameCounts() throws IOException {
        Path traces = folder.resolve("t.txt");
        succeed(Run.line(SIMULATE + " --format aff3ct -o", traces));
        List<String> fromJson = counts(run);
        assertThat(counts(folder.resolve("t-scl_L4.txt"), folder.resolve("t-pscl_L4.txt"))).hasSize(6)
                .containsExactlyInAnyOrderElementsOf(fromJson);
        // With four spaces, PyBER would take the titles for a section and find no columns.
        assertThat(Files.readString(folder.resolve("t-scl_L4.txt"))).containsPattern("\n# {5,}Es/N0 \\| +Eb/N0 ");
        Files.delete(folder.resolve("t.txt.json"));
        Run.line(SIMULATE + " --format aff3ct -o", traces).assertRefused("t-scl_L4.txt", "--force");
        Run joined = Run.line(SIMULATE + " --format aff3ct");
        assertThat(joined.err()).contains("PyBER would join");
        assertThat(counts(Files.write(traces, joined.bytes()))).containsExactlyInAnyOrderElementsOf(fromJson);
        Run.line("bench --format aff3ct").assertRefused("only simulate");
    }

    @Test
    void csvAndUtf16GiveTheSameCountsAsJson() throws IOException {
        Path wide = Files.writeString(folder.resolve("wide.json"), Files.readString(run), StandardCharsets.UTF_16);
        assertThat(counts(simulate(folder.resolve("run.csv")))).hasSize(6).isEqualTo(counts(run))
                .isEqualTo(counts(wide));
    }

    @Test
    void otherChannelsGetChartsOfTheirOwnAndNoNormalApproximation() {
        Path bec = folder.resolve("bec.json");
        Path noise = folder.resolve("noise.json");
        succeed(Run.line("simulate" + CODE + " --channel bec:0.3,0.4 --frames 100 -o", bec));
        succeed(Run.line("simulate" + CODE + " --crc 6 --noise-only --frames 100 -o", noise));
        assertThat(Run.of("report", bec, noise, "--chart", "fer,false-alarms", "-o", "-").out())
                .contains("id=\"fer-bec\"", "Erasure probability", "False alarms per frame")
                .doesNotContain("Normal approximation");
    }

    @Test
    void refusesWithTheCauseAndKeepsTheInputs() throws IOException {
        Path csv = simulate(folder.resolve("run.csv"));
        Path page = folder.resolve("report.html");
        Run.of("report", csv, "-o", csv, "--force").assertRefused("also an input");
        Run.of("report", run, "-o", csv).assertRefused("--force");
        Run.of("report", run, "-o", run).assertRefused(".html");
        Run.of("report", run, "--chart", "latency", "-o", page).assertRefused("fer, ber, sorts");
        Run.of("report", Files.writeString(folder.resolve("cut.json"), Files.readString(run).substring(0, 300)),
                "-o", page).assertRefused("cut.json", "cut short");
        Path timed = bench(folder.resolve("bench.json"));
        Files.writeString(timed, Files.readString(timed).replaceAll("\"HIST[^\"]*", "\"HISTFAAAAAAA"));
        Run.of("report", timed, "-o", page).assertRefused("histogram", "damaged");
        assertThat(page).doesNotExist();
    }

    /** Each row's point, frames, errors and FER, from the report's CSV. */
    private List<String> counts(Path... files) throws IOException {
        Path table = folder.resolve("table.csv");
        succeed(Run.line("report --force -o " + table, (Object[]) files));
        return Files.readAllLines(table).stream().skip(1)
                .map(line -> line.replaceFirst(".*\\(dB\\),((?:[^,]*,){4}).*", "$1")).toList();
    }

    private static void succeed(Run run) {
        assertThat(run.status()).as(run.err()).isZero();
    }
}
