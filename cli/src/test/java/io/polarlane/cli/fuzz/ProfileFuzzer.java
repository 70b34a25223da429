package io.polarlane.cli.fuzz;

import io.polarlane.BitChannels;
import io.polarlane.Code;
import io.polarlane.cli.frames.FrameFormat;
import io.polarlane.cli.frames.FrameShape;
import io.polarlane.cli.frames.FrameWriter;
import io.polarlane.cli.profile.ProfileFile;
import io.polarlane.cli.profile.ProfileFormat;
import io.polarlane.cli.profile.ProfileShape;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Rate-profile files. Four bytes pick the extension, the prefix, the code's length and its data bits. */
public final class ProfileFuzzer {
    private static final List<FrameFormat> FORMATS = List.of(FrameFormat.TXT, FrameFormat.NPY, FrameFormat.MAT);
    private static final List<String> PREFIXES = List.of("", "mask:", "frozen-mask:", "hex:", "data0:", "data1:",
            "frozen0:", "frozen1:", "order:", "reverse-order:", "aff3ct:");
    private static final int CHOICES = 4;
    private static final int MAX_LEVELS = 6;

    private ProfileFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        if (input.length < CHOICES) {
            return;
        }
        Path file = Scratch.file("profile." + FORMATS.get(Math.floorMod(input[0], FORMATS.size())),
                Arrays.copyOfRange(input, CHOICES, input.length));
        String prefix = PREFIXES.get(Math.floorMod(input[1], PREFIXES.size()));
        int length = 2 << Math.floorMod(input[2], MAX_LEVELS);
        int punctured = input[2] < 0 ? length / 4 : 0;
        int dataBits = 1 + Math.floorMod(input[3], length - punctured);
        Contract.check(() -> {
            boolean[] mask = ProfileFile.read(prefix + file, new ProfileShape(length, dataBits, punctured, length));
            if (mask.length != length || IntStream.range(0, length).filter(i -> mask[i]).count() != dataBits) {
                throw new AssertionError("the profile does not fit: " + Arrays.toString(mask));
            }
        });
    }

    /** Profiles of the (16, 8) code. */
    public static List<byte[]> seeds() throws IOException {
        Code code = Code.polar(16, 8).build();
        int[] order = BitChannels.of(code, 2).mostReliableFirst();
        List<byte[]> seeds = new ArrayList<>();
        for (ProfileFormat form : ProfileFormat.values()) {
            seeds.add(seed(FrameFormat.TXT, form.write(16, code.dataPositions(), order)));
        }
        for (String text : List.of("mask\nx = np.array([0.0, 1.0e+00, True, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 0, 0, 1])",
                "rank;position\n0;15\n1;14\n2;13\n3;11\n4;7\n5;12\n6;10\n7;9 % last\n", "0x01, 0x7F", "FE80")) {
            seeds.add(seed(FrameFormat.TXT, text.getBytes(StandardCharsets.UTF_8)));
        }
        float[] vector = new float[order.length];
        IntStream.range(0, order.length).forEach(i -> vector[i] = order[i]);
        for (FrameFormat format : List.of(FrameFormat.NPY, FrameFormat.MAT)) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            try (FrameWriter writer = new FrameWriter("-", out, format, new FrameShape(false, vector.length))) {
                writer.write(vector);
                writer.commit();
            }
            seeds.add(seed(format, out.toByteArray()));
        }
        return seeds;
    }

    public static List<String> words() {
        return List.of("# profile: ", "frozen-mask", "reverse-order", "awgn", "false", "0x", "1e+01", ".0", "\n", " ",
                "1111111010000000", "99999999", "\uFEFF", "\u2028", "\u0663");
    }

    private static byte[] seed(FrameFormat format, byte[] content) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(new byte[] {(byte) FORMATS.indexOf(format), 0, 3, 7});
        out.writeBytes(content);
        return out.toByteArray();
    }
}
