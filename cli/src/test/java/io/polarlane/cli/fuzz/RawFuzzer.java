package io.polarlane.cli.fuzz;

import io.polarlane.cli.frames.FrameFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The formats without a header: raw numbers, packed bits and hex. */
public final class RawFuzzer {
    private static final List<FrameFormat> LLRS =
            List.of(FrameFormat.F32, FrameFormat.F64, FrameFormat.I8, FrameFormat.I16);
    private static final List<FrameFormat> BITS = List.of(FrameFormat.U8, FrameFormat.BIN, FrameFormat.HEX);

    private RawFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        FrameCase file = FrameCase.of(input);
        int choice = file.flags() / FrameCase.OWN;
        file.check(choice < LLRS.size() ? LLRS.get(choice) : BITS.get(Math.min(choice - LLRS.size(), BITS.size() - 1)));
    }

    public static List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        for (int i = 0; i < LLRS.size(); i++) {
            seeds.addAll(FrameCase.written(LLRS.get(i), i * FrameCase.OWN, false));
        }
        for (int i = 0; i < BITS.size(); i++) {
            seeds.addAll(FrameCase.written(BITS.get(i), (LLRS.size() + i) * FrameCase.OWN, true));
        }
        return seeds;
    }

    public static List<String> words() {
        return List.of("0x", "#", "//", "\r\n", ", ", "\uFEFF");
    }
}
