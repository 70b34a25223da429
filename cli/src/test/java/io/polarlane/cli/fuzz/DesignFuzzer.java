package io.polarlane.cli.fuzz;

import io.polarlane.Code;
import io.polarlane.cli.frames.FrameFormat;
import io.polarlane.cli.frames.FrameShape;
import io.polarlane.cli.frames.FrameWriter;
import io.polarlane.cli.options.CodeOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine;

/** The files and the spec of a code of one's own design. Two bytes pick what is read, and the extension. */
public final class DesignFuzzer {
    private static final List<String> OPTIONS = List.of("-N=4 --precoder", "-N=4 --constraints", "-N=4 --frozen-values",
            "-N=6 --shorten", "-N=6 --puncture", "-N=3 --systematic --precoder");
    private static final int SPEC = OPTIONS.size();
    private static final List<FrameFormat> FORMATS = List.of(FrameFormat.TXT, FrameFormat.NPY, FrameFormat.MAT);

    private DesignFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        if (input.length < 2) {
            return;
        }
        int choice = Math.floorMod(input[0], SPEC + 1);
        byte[] content = Arrays.copyOfRange(input, 2, input.length);
        if (choice == SPEC) {
            Contract.check(() -> CodeFile.roundTrip(Code.parse("pac:N=6,K=2,profile=rm," + Typed.text(content))));
            return;
        }
        Path file = Scratch.file("design." + FORMATS.get(Math.floorMod(input[1], FORMATS.size())), content);
        List<String> words = new ArrayList<>(List.of(OPTIONS.get(choice).split(" ")));
        words.addAll(List.of(file.toString(), "-K=2"));
        CodeOptions options = CommandLine.populateCommand(new CodeOptions(), words.toArray(String[]::new));
        Contract.check(() -> CodeFile.roundTrip(options.code(null)));
    }

    public static List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>(Typed.seeds("\0\0" + "1 0 1 1\n0 1 1 0\n0 0 1 1\n0 0 0 1",
                "\0\0T\n,0,1,2,3\n0,1,0,0,0\n1,0,1,1,0\n2,0,0,1,0\n3,0,0,0,1", "\1\0" + "0:\n2: 0 1 # sum",
                "\1\0c = {0: [], \"2\": [1]}", "\2\0[1, 0]", "\3\0" + "3 7", "\4\0" + "1\n5",
                "\5\0[1 1 0; 0 1 0; 0 0 1]",
                "\6\0precoder=a..8.c,frozen=101100,removed=shortened,at=5.7"));
        seeds.add(identity(FrameFormat.NPY, (byte) 0, (byte) 1));
        seeds.add(identity(FrameFormat.MAT, (byte) 0, (byte) 2));
        return seeds;
    }

    /** These bytes, and then a file with the identity matrix of size 4. */
    static byte[] identity(FrameFormat format, byte... first) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(first);
        try (FrameWriter writer = new FrameWriter("-", out, format, new FrameShape(false, 4))) {
            for (int row = 0; row < 4; row++) {
                float[] values = new float[4];
                values[row] = 1;
                writer.write(values);
            }
            writer.commit();
        }
        return out.toByteArray();
    }

    public static List<String> words() {
        return List.of(":", "\n", "[", "]", "{", "...", "1.0", "at=bit-reversal", ",systematic=true", "punctured");
    }
}
