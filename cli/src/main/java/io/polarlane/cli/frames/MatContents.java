package io.polarlane.cli.frames;

import io.polarlane.cli.frames.MatElements.Tag;
import io.polarlane.cli.frames.MatVariable.Place;
import io.polarlane.cli.io.Limits;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Lists the variables of a MAT-file of version 5 to 7. It reads only their headers, and never enters a cell or a
 * struct. The MAT File Library is not used for this, since it allocates whatever a file claims, and nests without
 * limit.
 */
final class MatContents {
    private static final int FILE_HEADER_BYTES = 128;
    private static final int SUBSYSTEM_OFFSET_AT = 116;
    /** The version, which is 0x0200 for 7.3, and then two letters that give its byte order. */
    private static final int VERSION_AT = 124;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;

    private final Input input;
    private final ByteOrder order;
    private final List<StoredArray> variables = new ArrayList<>();
    private long allHeaderBytes;

    /** Reads the input to its end. */
    private MatContents(Input input, byte[] header) throws IOException {
        this.input = input;
        order = checkVersion(new String(header, StandardCharsets.ISO_8859_1));
        // The nameless variable at this offset holds the insides of the file's objects.
        long subsystem = ByteBuffer.wrap(header).order(order).getLong(SUBSYSTEM_OFFSET_AT);
        try {
            long start = input.position();
            for (MatVariable variable = next(); variable != null; variable = next()) {
                if (start != subsystem) {
                    add(variable);
                }
                start = input.position();
            }
        } catch (EOFException | ZipException e) {
            throw damaged(input);
        }
    }

    /** The variables of a MAT-file of any version from 5 on. */
    static List<StoredArray> arrays(Input input) throws IOException {
        input.keepRest();
        byte[] header = input.stream().readNBytes(FILE_HEADER_BYTES);
        // The header's text is no guide: early files of version 7.3 say 7.0 there.
        String text = new String(header, StandardCharsets.ISO_8859_1);
        return text.startsWith("\0\2IM", VERSION_AT) || text.startsWith("\2\0MI", VERSION_AT) ? Mat73.arrays(input)
                : new MatContents(input, header).variables;
    }

    static IllegalArgumentException damaged(Input input) {
        return input.refuse("the MAT-file is damaged or cut short; copy it again, or save it again with '-v7'");
    }

    private ByteOrder checkVersion(String header) {
        if (header.length() < FILE_HEADER_BYTES || !(header.endsWith("IM") || header.endsWith("MI"))) {
            throw input.refuse("it is not a MAT-file of version 5 to 7.3; load it, and save it again with"
                    + " save('frames.mat', 'x', '-v7'), or give --input-format txt if it is text");
        }
        return header.endsWith("IM") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    }

    private void add(MatVariable variable) {
        if (variables.size() == Limits.MAT_VARIABLES) {
            throw input.refuse("it has more than " + Limits.MAT_VARIABLES + " variables; save only the one to read");
        }
        variables.add(variable);
    }

    /** The next variable, or null where too little is left for a tag. */
    private @Nullable MatVariable next() throws IOException {
        long start = input.position();
        MatElements file = new MatElements(input.stream(), order);
        Tag tag;
        try {
            tag = file.tag();
        } catch (EOFException e) {
            return null;
        }
        long end = input.position() + tag.bytes();
        MatVariable variable;
        if (tag.type() == COMPRESSED) {
            try (Inflater inflater = new Inflater()) {
                MatElements inflated = new MatElements(new InflaterInputStream(input.upTo(end), inflater), order);
                variable = header(
                        inflated, inflated.tag(), new Place(input, order, end - tag.bytes(), tag.bytes(), true));
            }
        } else {
            variable = header(file, tag, new Place(input, order, start, end - start, false));
            end += -tag.bytes() & (MatElements.TAG_BYTES - 1);
        }
        input.stream().skipNBytes(end - input.position());
        return variable;
    }

    private MatVariable header(MatElements elements, Tag matrix, Place place) throws IOException {
        require(matrix.type() == MATRIX && !matrix.small());
        long bytes = MatElements.TAG_BYTES + matrix.bytes();
        ByteBuffer flagWords = field(elements, bytes);
        require(flagWords.remaining() == 2 * Integer.BYTES);
        int flags = flagWords.getInt();
        List<Long> sizes = new ArrayList<>();
        if (MatVariable.classOf(flags) != MatVariable.OPAQUE) {
            for (ByteBuffer dimensions = field(elements, bytes); dimensions.remaining() >= Integer.BYTES; ) {
                sizes.add((long) dimensions.getInt());
            }
        }
        String name = StandardCharsets.UTF_8.decode(field(elements, bytes)).toString();
        require(elements.position() <= bytes);
        int terminator = name.indexOf('\0');
        return new MatVariable(
                terminator < 0 ? name : name.substring(0, terminator), flags, sizes, place, elements.position(), bytes);
    }

    /** The next element of a header, which must end within its variable's {@code bytes}. */
    private ByteBuffer field(MatElements elements, long bytes) throws IOException {
        Tag tag = elements.tag();
        require(elements.position() + tag.bytes() <= bytes);
        allHeaderBytes += tag.bytes();
        if (allHeaderBytes > Limits.MAT_HEADER_BYTES) {
            throw input.refuse("the names and dimensions of its variables take more than "
                    + Limits.size(Limits.MAT_HEADER_BYTES) + "; save only the variable to read");
        }
        return elements.data(tag);
    }

    private void require(boolean sound) {
        if (!sound) {
            throw damaged(input);
        }
    }
}
