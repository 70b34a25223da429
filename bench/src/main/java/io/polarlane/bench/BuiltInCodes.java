package io.polarlane.bench;

import io.polarlane.Code;
import io.polarlane.Crc;
import io.polarlane.DecoderOptions;
import io.polarlane.RateProfile;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The codes from which a {@link CodeSearch} starts, and which it has to beat. */
final class BuiltInCodes {
    private static final String USUAL_POLYNOMIAL = "3211";

    private record Choice(Candidate candidate, RateProfile profile, boolean slow) {}

    private BuiltInCodes() {}

    /**
     * Each built-in profile with each CRC, as PAC and as a polar code unless the polynomial is fixed. Those that do not
     * fit the size or the decoder are left out, and so is the slow {@code mc} once it is {@code late}.
     */
    static Map<Candidate, Code> of(int length, int payloadLength, List<@Nullable Crc> crcs, @Nullable String polynomial,
            DecoderOptions decoder, double ebn0, int threads, BooleanSupplier late) {
        List<String> polynomials =
                polynomial == null ? List.of(USUAL_POLYNOMIAL, Candidate.POLAR) : List.of(polynomial);
        List<Choice> choices = new ArrayList<>();
        for (Crc crc : crcs) {
            for (int way = 0; way < Math.clamp(Integer.bitCount(length), 1, 2); way++) {
                for (String taps : polynomials) {
                    Candidate shape = new Candidate(length, payloadLength, way == 1, taps, crc, new BitSet());
                    List.of(RateProfile.rm(), RateProfile.nr(), RateProfile.ga(ebn0), RateProfile.pw())
                            .forEach(profile -> choices.add(new Choice(shape, profile, false)));
                    if (taps.equals(polynomials.getFirst())) {
                        choices.add(new Choice(shape, RateProfile.mc(ebn0), true));
                    }
                }
            }
        }
        Queue<IllegalArgumentException> refusals = new ConcurrentLinkedQueue<>();
        Map<Candidate, Code> codes = new LinkedHashMap<>();
        Climbs.<Choice, Map.Entry<Candidate, Code>>each(choices, threads, choice -> {
            try {
                return choice.slow && late.getAsBoolean() ? Optional.empty() : Optional.of(build(choice, decoder));
            } catch (IllegalArgumentException e) {
                refusals.add(e);
                return Optional.empty();
            }
        }).forEach(code -> codes.putIfAbsent(code.getKey(), code.getValue()));
        if (codes.isEmpty()) {
            throw refusals.element();
        }
        return codes;
    }

    private static Map.Entry<Candidate, Code> build(Choice choice, DecoderOptions decoder) {
        Code code = choice.candidate.builder().profile(choice.profile).build();
        code.decoder(decoder);
        return Map.entry(choice.candidate.withDataOf(code), code);
    }
}
