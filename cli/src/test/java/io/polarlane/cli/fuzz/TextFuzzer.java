package io.polarlane.cli.fuzz;

import io.polarlane.cli.frames.FrameFormat;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Frames in text. The input's own flags may turn it into a wide encoding, which mutation alone would rarely keep. */
public final class TextFuzzer {
    private static final List<Charset> WIDE = List.of(StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE,
            StandardCharsets.UTF_32LE, StandardCharsets.UTF_32BE);
    /** Frames of four LLRs, as other tools save them. */
    private static final List<String> LAYOUTS = List.of(
            "Run 3\nllr[0],llr[1],llr[2],llr[3]\n1.5,-2,3,inf # first\n",
            ",0,1,2,3\r\n0,1.5,-2,3,4\r\n1,0.5,6,-7,8\r\n",
            "1,5;-2,25;3;-4,5\n\"0,5\";6;7;8\n",
            "0\n1.5\n-2.5\n3.5\n4.5\n",
            "1,5\n-2,25\n3\n4\n",
            "0 1.5\n1 -2\n2 3\n3 4\n",
            "x = array([[1.5, -2,\n  3, 4],\n [5, 6, 7, 8]], dtype=float32)\n",
            "[1.5 2 3 4; 5 6 7 8];\n");

    private TextFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        FrameCase file = FrameCase.of(input);
        int encoding = file.flags() / FrameCase.OWN - WIDE.size();
        if (encoding >= 0) {
            file = file.with(new String(file.content(), StandardCharsets.UTF_8).getBytes(WIDE.get(encoding)));
        }
        file.check(FrameFormat.TXT);
    }

    public static List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>(FrameCase.written(FrameFormat.TXT, 0, false, true));
        seeds.addAll(FrameCase.written(FrameFormat.CSV, WIDE.size() * FrameCase.OWN, false, true));
        for (String text : LAYOUTS) {
            for (int flags : new int[] {0, FrameCase.FILE, FrameCase.COLUMNS}) {
                seeds.add(new FrameCase(flags, 4, text.getBytes(StandardCharsets.UTF_8)).bytes());
            }
        }
        return seeds;
    }

    public static List<String> words() {
        return List.of("\n", "\r\n", ",", ";", "\t", "\"", "[", "]", "(1.5)", "# ", "//", "```", "#N/A", "nan", "-inf",
                "True", "1e-60", "...", "index", "0,1,2,3\n", "011010010110", "\uFEFF", "\u2212", "\u00A0", "\u221E",
                "\u2009", "\u201C", "\u2028");
    }
}
