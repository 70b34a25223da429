package io.polarlane.cli;

import io.polarlane.Code;
import io.polarlane.Crc;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name a code. */
final class CodeOptions {
    @Option(names = "--code", paramLabel = "NAME", description = "polar (default) or pac.")
    private String family = "polar";

    @Option(names = {"-N", "-E"}, paramLabel = "N", description = "Bits sent.")
    private @Nullable Integer length;

    @Option(names = "-K", paramLabel = "K", description = "Payload bits, without the CRC.")
    private @Nullable Integer payloadLength;

    @Option(names = "--profile", paramLabel = "PROFILE", description = "The rate profile.")
    private @Nullable String profile;

    @Option(names = "--poly", paramLabel = "OCTAL", description = "PAC's polynomial (default: 3211).")
    private @Nullable String polynomial;

    @Option(names = "--crc", paramLabel = "CRC", description = "6, 11, 16, 24c, 32 or 0xPOLY/BITS.")
    private @Nullable String crc;

    /** Takes these values where neither N, K nor a code family was given. */
    void defaultTo(int n, int k, String defaultProfile) {
        if (length == null && payloadLength == null && family.equals("polar")) {
            length = n;
            payloadLength = k;
            profile = profile == null ? defaultProfile : profile;
        }
    }

    /** Whether the code is designed anew at each Eb/N0. */
    boolean sweeps() {
        return "ga:sweep".equals(profile);
    }

    /** The code; {@code ebn0} is the point that {@code ga:sweep} designs for, where the command has one. */
    Code code(@Nullable Double ebn0) {
        if (length == null || payloadLength == null) {
            throw new IllegalArgumentException("the code's size is missing; give both -N and -K, as in -N 1024 -K 512");
        }
        if (!List.of("polar", "pac").contains(family)) {
            throw new IllegalArgumentException("unknown code '" + family + "'; use polar or pac");
        }
        Code.Builder builder =
                family.equals("pac") ? Code.pac(length, payloadLength) : Code.polar(length, payloadLength);
        if (profile != null) {
            builder.profile(ProfileArgument.resolve(sweeps() && ebn0 != null ? "ga:" + ebn0 : profile, length));
        }
        if (polynomial != null) {
            builder.polynomial(polynomial);
        }
        if (crc != null) {
            builder.crc(Crc.parse(crc));
        }
        return builder.build();
    }
}
