package io.polarlane.bench.jmh;

import io.polarlane.Code;
import io.polarlane.Crc;
import io.polarlane.DecoderOptions;
import io.polarlane.RateProfile;
import io.polarlane.bench.Channel;
import io.polarlane.bench.Experiment;
import io.polarlane.bench.FramePool;
import io.polarlane.internal.simd.KernelSide;
import java.util.List;

/** The codes that the suite knows, under the names of their files in {@code profiles/workloads}. */
final class Workloads {
    /** The default seed of {@code polarlane bench}, so both time the same frames. */
    private static final long SEED = 1;

    private Workloads() {}

    /** {@code decoder} is a spec with a slash for each comma, since JMH splits its values at commas. */
    static Experiment experiment(String code, double ebn0, String decoder) {
        return experiment(code, ebn0, DecoderOptions.parse(decoder.replace('/', ',')));
    }

    static Experiment experiment(String code, double ebn0, DecoderOptions decoder) {
        return new Experiment(code(code), Channel.awgn(ebn0), SEED, List.of(decoder));
    }

    /** The pool's first frames, one after another. */
    static float[] llrs(Experiment experiment, int frames) {
        FramePool pool = new FramePool(experiment, frames);
        int length = experiment.code().length();
        float[] llrs = new float[frames * length];
        for (int i = 0; i < frames; i++) {
            System.arraycopy(pool.llrs(i), 0, llrs, i * length, length);
        }
        return llrs;
    }

    static KernelSide kernels(String backend) {
        return switch (backend) {
            case "vector" -> KernelSide.VECTOR;
            case "scalar" -> KernelSide.SCALAR;
            default -> throw new IllegalArgumentException("unknown backend '" + backend + "'; use vector or scalar");
        };
    }

    private static Code code(String name) {
        return switch (name) {
            case "polar1024" -> Code.polar(1024, 512).profile(RateProfile.ga(2.5)).build();
            case "crc2048" -> Code.polar(2048, 1723).profile(RateProfile.ga(4)).crc(Crc.CRC32).build();
            case "pac128" -> Code.pac(128, 64).build();
            default -> throw new IllegalArgumentException(
                    "unknown code '" + name + "'; use polar1024, crc2048 or pac128");
        };
    }
}
