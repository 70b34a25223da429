package io.polarlane;

import io.polarlane.internal.code.CrcTable;
import io.polarlane.internal.code.Quote;
import java.util.Locale;

/**
 * A cyclic redundancy check. It is computed most significant bit first from a zero register, and appended. Immutable.
 *
 * @param polynomial the generator without its leading term
 * @param width the number of check bits, from 1 to 32
 */
public record Crc(int polynomial, int width) {
    /** CRC-6 of TS 38.212. */
    public static final Crc CRC6 = new Crc(0x21, 6);
    /** CRC-11 of TS 38.212. */
    public static final Crc CRC11 = new Crc(0x621, 11);
    /** CRC-16 of TS 38.212. */
    public static final Crc CRC16 = new Crc(0x1021, 16);
    /** CRC-24C of TS 38.212. */
    public static final Crc CRC24C = new Crc(0xB2B117, 24);
    /** The 32-bit polynomial of IEEE 802.3. */
    public static final Crc CRC32 = new Crc(0x04C11DB7, 32);

    /** Checks that the polynomial fits the width. */
    public Crc {
        if (width < 1 || width > 32) {
            throw new IllegalArgumentException("a CRC of " + width + " bits is not supported; use 1 to 32 bits");
        }
        if (polynomial == 0 || Integer.toUnsignedLong(polynomial) >>> width != 0) {
            throw new IllegalArgumentException("the CRC polynomial 0x" + Integer.toHexString(polynomial)
                    + " is zero or wider than " + width + " bits; leave out its leading term, as in 0x1021/16");
        }
    }

    /** Reads {@code 6}, {@code 11}, {@code 16}, {@code 24c}, {@code 32} or {@code 0xPOLY/BITS}. */
    public static Crc parse(String text) {
        String spec = text.strip().toLowerCase(Locale.ROOT);
        if (spec.matches("0x[0-9a-f]{1,8}/[0-9]{1,3}")) {
            int slash = spec.indexOf('/');
            return new Crc(Integer.parseUnsignedInt(spec, 2, slash, 16), Integer.parseInt(spec.substring(slash + 1)));
        }
        return switch (spec) {
            case "6" -> CRC6;
            case "11" -> CRC11;
            case "16" -> CRC16;
            case "24c" -> CRC24C;
            case "32" -> CRC32;
            default -> throw new IllegalArgumentException("unknown CRC " + Quote.of(text)
                    + "; use 6, 11, 16, 24c, 32, or 0xPOLY/BITS without the leading term, as in 0x1021/16");
        };
    }

    CrcTable table() {
        return new CrcTable(polynomial, width);
    }

    /** The form that {@link #parse} reads. */
    @Override
    public String toString() {
        return "0x" + Integer.toHexString(polynomial).toUpperCase(Locale.ROOT) + "/" + width;
    }
}
