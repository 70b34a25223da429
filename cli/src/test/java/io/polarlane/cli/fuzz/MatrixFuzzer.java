package io.polarlane.cli.fuzz;

import io.polarlane.Code;
import io.polarlane.cli.frames.FrameFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Parity-check and generator matrices as rows of bits, and their spec. The first byte picks what is read. */
public final class MatrixFuzzer {
    private MatrixFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        if (input.length == 0) {
            return;
        }
        byte[] content = Arrays.copyOfRange(input, 1, input.length);
        switch (Math.floorMod(input[0], 5)) {
            case 0 -> CodeFile.check("--parity-check", "h.txt", content);
            case 1 -> CodeFile.check("--generator-matrix", "g.txt", content);
            case 2 -> CodeFile.check("--generator-matrix", "g.npy", content);
            case 3 -> CodeFile.check("--parity-check", "h.mat", content);
            default -> Contract.check(() -> CodeFile.roundTrip(Code.parse("linear:" + Typed.text(content))));
        }
    }

    public static List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>(Typed.seeds("\0" + "1010101\n0110011\n0001111\n1100110",
                "\0" + "6 2\n1 1 1 0 0 1\n0 0 1 1 1 1", "\1G = [1 1 0 1 0; 0 1 1 0 1]",
                "\1,0,1,2\n0,1,0,1\n1,0,1,1\n2,1,1,0", "\4N=7,K=4,checks=AA.66.1E",
                "\4N=12,crc=0x3/3,removed=shortened,reversed=true,generator=F00.0F0.333.555.800"));
        seeds.add(DesignFuzzer.identity(FrameFormat.NPY, (byte) 2));
        seeds.add(DesignFuzzer.identity(FrameFormat.MAT, (byte) 3));
        return seeds;
    }

    public static List<String> words() {
        return List.of("0", "1", "\n", "[", "]", ";", "1.0", ",systematic=true", ",removed=punctured,at=bit-reversal");
    }
}
