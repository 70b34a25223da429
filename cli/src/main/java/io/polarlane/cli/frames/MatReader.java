package io.polarlane.cli.frames;

import io.polarlane.cli.frames.MatElements.Tag;
import io.polarlane.cli.frames.MatVariable.Place;
import io.polarlane.cli.io.Limits;
import io.polarlane.cli.io.Spool;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/** Reads the values of a variable of a MAT-file of version 5 to 7, from outside the heap. */
final class MatReader {
    /** Deflate cannot shrink data further, so a larger claim is false. */
    static final int MAX_COMPRESSION = 1032;

    private static final int BUFFER_BYTES = 1 << 16;

    private final Input input;
    private final ByteOrder order;
    private final MatVariable variable;

    MatReader(MatVariable variable) {
        this.variable = variable;
        input = variable.place().input();
        order = variable.place().order();
    }

    FrameReader frames(ArrayLayout layout, FrameShape shape) throws IOException {
        Place place = variable.place();
        FileChannel file = input.kept();
        InputStream stored = Channels.newInputStream(file.position(place.start()));
        try (Inflater inflater = new Inflater()) {
            InputStream in = place.compressed() ? new InflaterInputStream(stored, inflater, BUFFER_BYTES) : stored;
            MatElements elements = new MatElements(in, order);
            elements.skip(variable.headerBytes());
            Tag tag = elements.tag();
            Sample sample = check(tag, elements.position());
            FileChannel data = place.compressed() ? inflate(in, tag.bytes()) : file;
            long start = place.compressed() ? 0 : place.start() + elements.position();
            StridedReader.Values values =
                    StridedReader.mapped(Spool.map(data).asSlice(start, tag.bytes()), sample, order);
            if (variable.isLogical()) {
                return new StridedReader(index -> values.get(index) == 0 ? 0 : 1, layout, true, null);
            }
            return new StridedReader(values, layout, variable.isUnsigned(),
                    layout.isSequential(shape.length()) && StoredLlrs.canHold(sample, order)
                            ? new StoredLlrs(input, data, start, sample, shape, layout.frames()) : null);
        } catch (EOFException | ZipException e) {
            throw MatContents.damaged(input);
        }
    }

    /** Checks every size before a value is inflated. MATLAB may store values in a smaller type than their class. */
    private Sample check(Tag values, long start) {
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

    private FileChannel inflate(InputStream in, long bytes) throws IOException {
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
        return spool.channel();
    }
}
