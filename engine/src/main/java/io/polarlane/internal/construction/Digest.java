package io.polarlane.internal.construction;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Names, in a code's description, what is too long to show. */
final class Digest {
    private static final int BYTES = 6;
    private static final int MAX_SHOWN = 32;

    private Digest() {}

    /** The start of the text's SHA-256, in hex. */
    static String of(String text) {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
            return "#" + HexFormat.of().formatHex(hash, 0, BYTES);
        } catch (NoSuchAlgorithmException e) {
            throw new LinkageError("every JVM has SHA-256", e);
        }
    }

    static String unlessShort(String text) {
        return text.length() <= MAX_SHOWN ? text : of(text);
    }
}
