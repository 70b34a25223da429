package io.polarlane.internal.construction;

import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.code.RateMatching;
import java.util.function.Function;

/**
 * What a rate profile must fill: {@code dataBits} positions of this mother code, for a code of this payload rate.
 *
 * @param matching in natural order
 * @param mother makes the code that has given data positions
 */
public record ProfileRequest(
        RateMatching matching, int dataBits, double rate, Function<boolean[], MotherCode> mother) {
    public int length() {
        return matching.motherLength();
    }

    /** The best positions that can carry data, by scores that allow for the bits that are not sent. */
    public boolean[] best(double[] scores) {
        return Reliability.best(RemovedBits.exclude(scores, matching), dataBits);
    }

    /** The same, by an order that was made for the whole mother code. */
    public boolean[] bestOfFixedOrder(double[] scores) {
        return RemovedBits.bestInEachPart(scores, matching, dataBits);
    }
}
