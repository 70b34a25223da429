package io.polarlane.bench;

import io.polarlane.Bounds;
import io.polarlane.Code;
import io.polarlane.DecoderOptions;
import io.polarlane.Spectrum;
import io.polarlane.SpectrumSearch;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** The best code so far on the way up from one start, with its trial on all the noise. Immutable. */
record Climb(Candidate candidate, HardNoise.Trial trial, double fer) {
    /** A neighbour must end this many standard errors ahead. */
    private static final double LEAD = 0.5;
    /** At its first look it may be this many behind. */
    private static final double GRACE = 0.75;
    /** The union of the lightest words may exceed the FER that they cause, but not by this factor. */
    private static final double UNION_SLACK = 1.5;
    /** Only weights at which so many words would cause all the errors are counted, which is quick. */
    private static final int FEW_WORDS = 200;
    /** The spectrum takes about as long as this many batches, so those come first. */
    private static final int BATCHES_BEFORE_SPECTRUM = 8;

    static Climb at(Candidate candidate, HardNoise.Trial trial) {
        return new Climb(candidate, trial, trial.fer());
    }

    Code code() {
        return trial.code;
    }

    /** The climb from a neighbour, if that does better. It gets twice the frames for as long as it might. */
    Optional<Climb> to(Candidate next, HardNoise noise, DecoderOptions decoder, BooleanSupplier stopped) {
        HardNoise.Trial race = noise.new Trial(next.code(), decoder);
        for (int batches = 1; batches <= noise.batches; batches *= 2) {
            double share = Math.log(batches) / Math.log(noise.batches);
            if (!race.decode(batches, stopped) || race.behind(trial) > GRACE - (GRACE + LEAD) * share * share
                    || (batches == BATCHES_BEFORE_SPECTRUM && hasTooManyLightWords(race.code, noise.ebn0))) {
                return Optional.empty();
            }
        }
        return Optional.of(at(next, race));
    }

    /** Light words cause errors on mild noise too, of which the tilted frames have few. */
    private boolean hasTooManyLightWords(Code other, double ebn0) {
        Bounds bounds = Bounds.of(other.length(), other.payloadLength());
        int heaviest = 1;
        while (heaviest < other.length() && bounds.pairwiseError(heaviest + 1, ebn0) * FEW_WORDS > fer) {
            heaviest++;
        }
        try {
            Spectrum spectrum = SpectrumSearch.of(other).quick().listSize(1).maxWeight(heaviest).run();
            return bounds.union(spectrum, ebn0) > UNION_SLACK * fer;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }
}
