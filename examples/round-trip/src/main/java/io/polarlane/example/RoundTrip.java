package io.polarlane.example;

import io.polarlane.Backend;
import io.polarlane.Code;
import io.polarlane.Crc;
import io.polarlane.Decoder;
import io.polarlane.DecoderOptions;
import java.util.Arrays;
import java.util.Random;

/** Encodes a payload, sends it by BPSK through Gaussian noise, and decodes it. */
public final class RoundTrip {
    private static final double EBN0_DB = 3;

    private RoundTrip() {}

    public static void main(String[] args) {
        Code code = Code.polar(1024, 512).crc(Crc.CRC11).build();
        Random random = new Random(1);
        byte[] payload = new byte[code.payloadLength()];
        for (int i = 0; i < payload.length; i++) {
            payload[i] = (byte) random.nextInt(2);
        }
        float[] llrs = transmit(code.encode(payload), code.rate(), random);

        // A decoder belongs to one thread. Keep it, and the array, for the next frame.
        Decoder decoder = code.decoder(DecoderOptions.pscl(8));
        byte[] decoded = new byte[code.payloadLength()];
        boolean passed = decoder.decode(llrs, decoded);

        System.out.println("CRC passed: " + passed + ", payload recovered: " + Arrays.equals(payload, decoded));
        String kernels = Backend.vectorBits() > 0 ? "vector" : "scalar";
        System.out.println("kernels: " + kernels + ", because " + Backend.explanation());
    }

    /** Bit 0 is sent as +1, so a positive LLR means 0. */
    private static float[] transmit(byte[] codeword, double rate, Random random) {
        double variance = 1 / (2 * rate * Math.pow(10, EBN0_DB / 10));
        float[] llrs = new float[codeword.length];
        for (int i = 0; i < llrs.length; i++) {
            double received = 1 - 2 * codeword[i] + Math.sqrt(variance) * random.nextGaussian();
            llrs[i] = (float) (2 * received / variance);
        }
        return llrs;
    }
}
