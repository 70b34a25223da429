package io.polarlane.cli.frames;

import io.polarlane.cli.frames.MatElements.Tag;
import io.polarlane.cli.frames.MatVariable.Place;
import io.polarlane.cli.io.Echo;
import io.polarlane.cli.io.Limits;
import io.polarlane.cli.io.Spool;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Picks a variable of a MAT-file, and reads its values from outside the heap. */
final class MatReader {
    /** Deflate cannot shrink data further, so a larger claim is false. */
    private static final int MAX_COMPRESSION = 1032;
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int MAX_LIST_CHARS = 300;

    private final Input input;
    private final MatContents contents;

    private MatReader(Input input) throws IOException {
        this.input = input;
        input.keepRest();
        contents = new MatContents(input);
    }

    static FrameReader read(Input input, FrameShape shape, ReadOptions options) throws IOException {
        MatReader file = new MatReader(input);
        MatVariable variable = file.choose(options.variable(), candidate -> holdsFrames(candidate, shape),
                "frames of " + shape, "check " + shape.option() + ", or name one with --variable");
        if (options.variable() == null && file.contents.variables().size() > 1) {
            options.notes().accept("reading the variable '" + Echo.of(variable.name()) + "'");
        }
        return file.load(variable, ArrayLayout.of(input, variable.dimensions(), true, shape, options.framesIn()));
    }

    static FrameReader readVector(Input input, int maxValues) throws IOException {
        MatReader file = new MatReader(input);
        MatVariable variable = file.choose(null, candidate -> ArrayLayout.count(input, candidate.dimensions()) > 1,
                "the vector", "save it to a file of its own");
        return file.load(variable, ArrayLayout.ofVector(input, variable.dimensions(), maxValues));
    }

    private MatVariable choose(@Nullable String name, Predicate<MatVariable> fits, String wanted, String fix) {
        List<MatVariable> found = contents.variables().stream()
                .filter(each -> name == null ? each.isMatrix() && fits.test(each) : each.name().equals(name)).toList();
        if (found.isEmpty()) {
            throw input.refuse((name == null ? "no variable holds " + wanted
                    : "it has no variable '" + Echo.of(name) + "'") + " among " + describe(contents.variables())
                    + "; " + fix);
        }
        if (found.size() > 1) {
            throw input.refuse("several variables could be " + wanted + ": " + describe(found) + "; " + fix);
        }
        MatVariable variable = found.getFirst();
        if (!variable.isMatrix() || variable.isComplex()) {
            throw input.refuse(variable + " is not a full, real matrix; save the frames as one");
        }
        return variable;
    }

    private FrameReader load(MatVariable variable, ArrayLayout layout) throws IOException {
        Place place = variable.place();
        FileChannel file = input.kept();
        InputStream stored = Channels.newInputStream(file.position(place.start()));
        try (Inflater inflater = new Inflater()) {
            InputStream in = place.compressed() ? new InflaterInputStream(stored, inflater, BUFFER_BYTES) : stored;
            MatElements elements = new MatElements(in, contents.order());
            elements.skip(variable.headerBytes());
            Tag tag = elements.tag();
            Sample sample = check(variable, tag, elements.position());
            MemorySegment data = place.compressed() ? inflate(in, tag.bytes())
                    : Spool.map(file).asSlice(place.start() + elements.position(), tag.bytes());
            StridedReader.Values values = StridedReader.mapped(data, sample, contents.order());
            return new StridedReader(variable.isLogical() ? index -> values.get(index) == 0 ? 0 : 1 : values, layout);
        } catch (EOFException | ZipException e) {
            throw MatContents.damaged(input);
        }
    }

    /** Checks every size before a value is inflated. MATLAB may store values in a smaller type than their class. */
    private Sample check(MatVariable variable, Tag values, long start) {
        Sample sample = switch (values.type()) {
            case 1 -> Sample.INT8;
            case 2 -> Sample.UINT8;
            case 3 -> Sample.INT16;
            case 4 -> Sample.UINT16;
            case 5 -> Sample.INT32;
            case 6 -> Sample.UINT32;
            case 7 -> Sample.FLOAT32;
            case 9 -> Sample.FLOAT64;
            case 12 -> Sample.INT64;
            case 13 -> Sample.UINT64;
            default -> throw MatContents.damaged(input);
        };
        long bytes = ArrayLayout.count(input, variable.dimensions()) * sample.bytes;
        if (bytes > Limits.MAT_VARIABLE_BYTES) {
            throw input.refuse(variable + " claims more than " + Limits.size(Limits.MAT_VARIABLE_BYTES)
                    + "; split it, or write the frames with fwrite(f, x, 'single')");
        }
        if (values.bytes() != bytes || start + bytes > variable.bytes()
                || bytes > variable.place().bytes() * MAX_COMPRESSION) {
            throw MatContents.damaged(input);
        }
        return sample;
    }

    private MemorySegment inflate(InputStream in, long bytes) throws IOException {
        Spool spool = input.own(new Spool());
        OutputStream out = spool.stream();
        byte[] buffer = new byte[BUFFER_BYTES];
        for (long left = bytes; left > 0; ) {
            int read = in.read(buffer, 0, (int) Math.min(left, buffer.length));
            if (read < 0) {
                throw new EOFException();
            }
            out.write(buffer, 0, read);
            left -= read;
        }
        // Reading past the padding makes the inflater compare its checksum.
        in.readNBytes(buffer, 0, MatElements.TAG_BYTES);
        return spool.map();
    }

    private static boolean holdsFrames(MatVariable variable, FrameShape shape) {
        long[] sizes = Arrays.stream(variable.dimensions()).filter(size -> size != 1).toArray();
        if (sizes.length == 0 || shape.length() == 1) {
            return shape.length() == 1;
        }
        return sizes.length == 1 ? sizes[0] > 0 && sizes[0] % shape.length() == 0
                : sizes[0] == shape.length() || sizes[sizes.length - 1] == shape.length();
    }

    private static String describe(List<MatVariable> variables) {
        StringBuilder list = new StringBuilder();
        int shown = 0;
        for (; shown < variables.size() && list.length() < MAX_LIST_CHARS; shown++) {
            list.append(shown == 0 ? "" : ", ").append(variables.get(shown));
        }
        return shown == 0 ? "none" : list + (shown < variables.size() ? " and more" : "");
    }
}
