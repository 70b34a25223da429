package io.polarlane.bench;

import io.polarlane.Code;
import io.polarlane.Crc;
import io.polarlane.RateProfile;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A code that a {@link CodeSearch} tries. Its set of data positions is never changed.
 *
 * @param punctured where N is not a power of two, whether bits are punctured rather than shortened
 * @param polynomial the convolution in octal; 1 gives a polar code
 */
record Candidate(int length, int payloadLength, boolean punctured, String polynomial, @Nullable Crc crc, BitSet data) {
    static final String POLAR = "1";

    /** Its code, all but the data positions. */
    Code.Builder builder() {
        Code.Builder builder = polynomial.equals(POLAR) ? Code.polar(length, payloadLength)
                : Code.pac(length, payloadLength).polynomial(polynomial);
        if (Integer.bitCount(length) != 1) {
            builder = punctured ? builder.punctured() : builder.shortened();
        }
        return crc == null ? builder : builder.crc(crc);
    }

    Code code() {
        Code.Builder builder = builder();
        boolean[] mask = new boolean[builder.motherLength()];
        data.stream().forEach(position -> mask[position] = true);
        return builder.profile(RateProfile.mask(mask)).build();
    }

    int crcBits() {
        return crc == null ? 0 : crc.width();
    }

    Candidate with(String otherPolynomial, @Nullable Crc otherCrc, BitSet otherData) {
        return new Candidate(length, payloadLength, punctured, otherPolynomial, otherCrc, otherData);
    }

    /** This one with the data positions of a code. */
    Candidate withDataOf(Code code) {
        BitSet positions = new BitSet();
        for (int position : code.dataPositions()) {
            positions.set(position);
        }
        return with(polynomial, crc, positions);
    }
}
