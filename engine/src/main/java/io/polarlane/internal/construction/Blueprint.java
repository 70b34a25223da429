package io.polarlane.internal.construction;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.code.OuterCode;
import io.polarlane.internal.code.RateMatching;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A polar or PAC code, all but its data positions and its CRC.
 *
 * @param polynomial PAC's convolution; 1 for a polar code, and where there is a matrix
 */
public record Blueprint(Removal removal, int polynomial, @Nullable Precoder matrix, FrozenValues frozenValues,
        boolean systematic, boolean bitReversed) {
    /** Chooses the data positions by a rate profile's rule, and puts the code together. */
    public Framing design(int payloadLength, OuterCode outer, Function<ProfileRequest, boolean[]> profile) {
        int dataBits = payloadLength + outer.checkBits();
        int[] usable = removal.usable();
        if (dataBits > usable.length) {
            throw new IllegalArgumentException("the shortened positions need " + (length() - usable.length) + " of "
                    + length() + " inputs frozen, which leaves too few for the " + dataBits + " bits of K and any CRC;"
                    + " with each position, shorten all those whose index has its 1s and more, or lower K");
        }
        frozenValues.requireCount(length() - dataBits);
        boolean[] fixed = removal.fixedInputs();
        Function<boolean[], MotherCode> withData = motherCodes(usable, fixed);
        RateMatching natural = removal.forDesign();
        MotherCode mother = withData.apply(profile.apply(
                new ProfileRequest(natural, dataBits, (double) payloadLength / natural.length(), withData)));
        removal.check(mother);
        if (systematic) {
            if (!mother.isPlain()) {
                Precoder.requireRoom(length());
            }
            mother = mother.withSystematicEncoder();
        }
        RateMatching matching = removal.matching(bitReversed);
        if (!frozenValues.areZero()) {
            byte[] sent = new byte[matching.length()];
            matching.send(frozenValues.offset(mother, matrix, polynomial, fixed, systematic), sent, 0);
            matching = matching.scrambled(sent);
        }
        return Framing.of(payloadLength, outer, mother, systematic, matching);
    }

    /**
     * A shift register serves wherever it can, so that a PAC code decodes alike however it is given. It can stop at a
     * shortened tail, but cannot skip positions.
     */
    private Function<boolean[], MotherCode> motherCodes(int[] usable, boolean[] fixed) {
        int end = (int) IntStream.range(0, fixed.length).filter(i -> !fixed[i]).count();
        boolean onlyTail = IntStream.range(0, end).noneMatch(i -> fixed[i]);
        int taps = matrix == null ? polynomial : matrix.polynomial(usable, fixed);
        if (taps == 1 || (taps != 0 && onlyTail)) {
            return data -> MotherCode.pac(data, taps, end);
        }
        return (matrix == null ? Precoder.convolution(polynomial, length()) : matrix).cutAt(fixed)::mother;
    }

    private int length() {
        return removal.motherLength();
    }

    /** The keys of the code's spec, each after a comma. */
    public String spec(boolean pac) {
        return (matrix != null ? ",precoder=" + matrix : pac ? ",poly=" + Integer.toOctalString(polynomial) : "")
                + specAfterPrecoding();
    }

    /** Those that do not give the precoder. */
    public String specAfterPrecoding() {
        return (frozenValues.areZero() ? "" : ",frozen=" + frozenValues.bits()) + removal.spec()
                + (systematic ? ",systematic=true" : "") + (bitReversed ? ",reversed=true" : "");
    }

    /** The words of the code's description, each part after a comma. */
    public String description(boolean pac) {
        return (matrix != null ? ", precoder " + Digest.of(matrix.toString())
                : pac ? ", polynomial " + Integer.toOctalString(polynomial) : "") + descriptionAfterPrecoding();
    }

    /** Those that do not name the precoder. */
    public String descriptionAfterPrecoding() {
        return (frozenValues.areZero() ? "" : ", frozen values " + Digest.unlessShort(frozenValues.bits()))
                + removal.description() + (systematic ? ", systematic" : "") + (bitReversed ? ", bit-reversed" : "");
    }
}
