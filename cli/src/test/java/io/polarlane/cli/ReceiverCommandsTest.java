package io.polarlane.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReceiverCommandsTest {
    @TempDir
    private Path folder;

    @Test
    void fieldsNameTheRntiOfEachFrameThatPassed() throws IOException {
        Path llrs = folder.resolve("dci.f32");
        Path fields = folder.resolve("fields.json");
        Run.line("encode --code nr-dci -K 8 -E 108 --rnti 77 --random 1 --ebn0 15 -o", llrs);
        Files.write(llrs, new byte[4 * 108], StandardOpenOption.APPEND);
        Run run = Run.line("decode --code nr-dci -K 8 -E 108 --rnti any --fields", fields, llrs, "--list",
                folder.resolve("list.csv"));
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(Files.readAllLines(fields))
                .containsExactly("{\"passed\": true, \"rnti\": 77}", "{\"passed\": false}");
    }

    @Test
    void randomBlocksCarryTheirWholeIndex() throws IOException {
        Path llrs = folder.resolve("pbch.f32");
        Path sent = folder.resolve("sent.txt");
        Path fields = folder.resolve("fields.json");
        String cell = " --code nr-pbch --cell-id 5 --lmax 64";
        Run.line("encode --ssb-index 43 --random 6 --ebn0 9" + cell, "--payloads", sent, "-o", llrs);
        assertThat(Run.line("decode -d sc" + cell, "--fields", fields, llrs).out()).isEqualTo(Files.readString(sent));
        assertThat(Files.readAllLines(fields)).hasSize(6).allMatch(line -> line.contains("\"ssb_index\": 43"));
        // A receiver may know only the index's last three bits, which the DM-RS tells.
        assertThat(Run.line("decode --ssb-index 3 --llr-scale 2 --backend scalar" + cell, llrs).out())
                .isEqualTo(Files.readString(sent));
    }

    @Test
    void smallUciThatWasNotSentFails() throws IOException {
        String code = " --code nr-uci -K 4 -E 32 --false-alarms 0.05";
        JsonNode noise = Run.line("simulate --noise-only --frames 4000 --threads 1 -d sc --format json" + code).json();
        assertThat(noise.findValue("false_alarms").asInt()).isBetween(150, 240);
        Path llrs = folder.resolve("uci.txt");
        Run.line("encode --random 1 --ebn0 12" + code, "-o", llrs);
        Files.writeString(llrs, "0.1 ".repeat(31) + "-9\n", StandardOpenOption.APPEND);
        assertThat(Run.line("decode" + code, llrs).err()).endsWith("2 frames; 1 failed as not sent\n");
    }

    @Test
    void aUesCandidatesMoveWithTheSlots() throws IOException {
        Path llrs = folder.resolve("slots.f32");
        Run.line("encode --code nr-dci -K 39 -E 108 --rnti 1 --random 12 --ebn0 12 -o", llrs);
        JsonNode found = Run.line("search --cces 4 -K 39 --rnti 1 --candidates 1,0,0,0,0 --coreset-id 0 --slot 1"
                + " --slots-per-frame 2 --format json", llrs).json();
        // Y is 39827 in slot 0, and 39827² mod 65537 = 63455 in slot 1.
        assertThat(found.findValues("cce")).extracting(JsonNode::asInt).containsExactly(3, 3, 3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        --rbs 48 --symbols 2                                            | --ebn0 9
        --rbs 96 --bundle 6 --interleaver-size 2 --shift 500            | --llr-scale 4
        --rbs 24 --symbols 3 --bundle 3 --interleaver-size 6 --shift 23 | --esn0 12 --modulation qpsk --channel rayleigh
        --cces 9                                                        | --channel bec:0.1
        """)
    void aDciThatEncodePlacesIsFound(String coreset, String channel) throws IOException {
        Path slots = folder.resolve("slots.npy");
        Path sent = folder.resolve("sent.txt");
        Path saved = folder.resolve("found.csv");
        String dci = " -K 39 --rnti 7 --scrambling-id 500 " + coreset;
        Run.line("encode --code nr-dci -E 432 --cce 4 --random 2" + dci + " " + channel, "-o", slots,
                "--payloads", sent);
        Run run = Run.line("search --backend scalar" + dci, slots, "-o", saved);
        List<String> payloads = Files.readAllLines(sent);
        assertThat(Files.readAllLines(saved)).containsExactly("frame,cce,level,k,rnti,payload",
                "0,4,4,39,7," + payloads.get(0), "1,4,4,39,7," + payloads.get(1));
        assertThat(run.out()).contains(payloads).endsWith("DCIs: 2. Slots: 2.\n");
    }

    @Test
    void theRestOfASlotHasTheChannelsNoise() {
        String dci = "encode --code nr-dci -K 39 -E 108 --random 1 --esn0 0";
        String alone = Run.line(dci).out().strip();
        String slot = Run.line(dci + " --cces 100").out().strip();
        assertThat(slot).startsWith(alone + " ");
        double[] rest = Stream.of(slot.split(" ")).skip(108).mapToDouble(Double::parseDouble).toArray();
        // An LLR is 4·Es/N0 times the received value, whose noise has the variance N0/2.
        assertThat(DoubleStream.of(rest).map(llr -> llr * llr).average().orElseThrow()).isCloseTo(8, within(0.4));
        assertThat(DoubleStream.of(rest).average().orElseThrow()).isCloseTo(0, within(0.1));
        assertThat(DoubleStream.of(rest).distinct().count()).isGreaterThan(rest.length / 2);
    }

    @ParameterizedTest
    @CsvSource({"f32,table,3", "f32,csv,1", "txt,csv,1"})
    void aLivePipeIsAnsweredSlotBySlot(String input, String format, int headLines) {
        byte[] slot = Run.line("encode --code nr-dci -K 8 -E 108 --cces 2 --random 1 --output-format " + input).bytes();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        List<Long> rowsAtEachWait = new ArrayList<>();
        InputStream pipe = new SequenceInputStream(new Enumeration<>() {
            @Override
            public boolean hasMoreElements() {
                rowsAtEachWait.add(out.toString(StandardCharsets.UTF_8).lines().filter(line -> !line.isEmpty())
                        .skip(headLines).count());
                return rowsAtEachWait.size() <= 3;
            }

            @Override
            public InputStream nextElement() {
                return new ByteArrayInputStream(slot);
            }
        });
        assertThat(Main.run(pipe, out, new ByteArrayOutputStream(), "search", "--cces=2", "-K=8", "--rnti=0",
                "--backend=scalar", "--input-format", input, "--format", format, "-")).isZero();
        assertThat(rowsAtEachWait).containsExactly(0L, 1L, 2L, 3L);
    }

    @Test
    void aSlotWithoutADciLeavesTheHeader() {
        byte[] zeros = new byte[4 * 108];
        assertThat(Run.withInput(zeros, (Object[]) "search --cces 1 -K 39 --rnti any --input-format f32 --format csv"
                .split(" ", -1)).out()).isEqualTo("frame,cce,level,k,rnti,payload\n");
    }

    @Test
    void benchTimesSlotsAndCountsTheirMisses() throws IOException {
        JsonNode rows = Run.line("bench search --rbs 24 --symbols 2 --interleaver-size 2 -K 39 --esn0 3 --frames 20"
                + " --seconds 0.01 --warmup 0 --backend scalar --format json").json().get("results");
        assertThat(rows.findValues("misses")).extracting(JsonNode::asInt).containsExactly(0, 0);
        assertThat(rows.findValues("dcis")).extracting(JsonNode::asInt).containsExactly(40, 40);
        assertThat(rows.get(1).get("lists").asDouble()).isLessThan(rows.get(0).get("lists").asDouble());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        --code nr-pbch --cell-id 5 --lmax 64 --ssb-index 33
        --code nr-dci -K 8 -E 108 --rnti 3,4 --scrambling-id 2
        --code nr-uci -K 2 -E 12 --qm 4
        --code nr-bch -K 30 -E 124
        """)
    void newCodesAreSimulated(String code) throws IOException {
        JsonNode rows = Run.line("simulate --ebn0 -8,14 --frames 64 --threads 1 -d sc --format json " + code).json()
                .get("results");
        assertThat(rows.get(0).get("frame_errors").asInt()).isPositive();
        assertThat(rows.get(1).get("frame_errors").asInt()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        encode --code nr-dci -K 39 -E 108 --rnti any --random 1  | give one RNTI
        decode --code nr-dci -K 39 -E 108 --scrambling-rnti 1    | add --scrambling-id
        decode --code nr-pbch --lmax 8                           | --cell-id 500
        decode -N 16 -K 8 --cell-id 1                            | only --code nr-pbch
        decode -N 16 -K 8 --false-alarms 0.1                     | only --code nr-dci or nr-uci
        decode --code nr-uci -K 12 -E 64 --false-alarms 0.1      | up to K = 11
        decode --code nr-bch -K 141                              | 1 to 140
        decode --code nr-bch -K 30 -E 53                         | an E from 54
        search --cces 136 -K 39 --rnti 1                         | 1 to 135
        search --cces 8 -K 39,141 --rnti 1                       | 1 to 140
        search --cces 1 -K 100 --rnti 1                          | no candidate
        search --cces 8 -K 39                                    | give --rnti
        search --cces 8 -K 39 --rnti 1 --candidates 4,2,1        | five numbers
        search --rbs 48 --interleaver-size 3 -K 39 --rnti 1      | must be a multiple of the bundle size
        search --rbs 48 --shift 1 -K 39 --rnti 1                 | add --interleaver-size
        search --cces 8 --symbols 2 -K 39 --rnti 1               | give --rbs and --symbols
        encode --code nr-dci -K 39 -E 432 --rbs 48 --cce 2       | a multiple of 4 from 0 to 4
        encode --code nr-dci -K 39 -E 432 --rbs 12               | does not fit 2 CCEs
        encode --code nr-dci -K 39 -E 400 --rbs 48               | 108, 216, 432, 864 or 1728
        encode --code nr-dci -K 39 -E 432 --cce 0                | --rbs 48
        encode -N 108 -K 39 --rbs 48                             | use --code nr-dci
        bench search --level 3                                   | 1, 2, 4, 8 or 16
        """)
    void mistakesAreRefusedWithTheFix(String line, String fix) {
        Run.line(line).assertRefused(fix);
    }
}
