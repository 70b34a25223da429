package io.polarlane.cli.frames;

import io.polarlane.cli.frames.ReadOptions.Axis;
import io.polarlane.cli.io.Echo;
import io.polarlane.cli.io.Limits;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Picks an array of a NumPy or MAT file, and the axis along which its frames lie. */
final class ArrayFiles {
    private static final int MAX_LIST_CHARS = 300;

    private ArrayFiles() {}

    static FrameReader frames(Input input, FrameFormat format, FrameShape shape, ReadOptions options)
            throws IOException {
        List<StoredArray> arrays = list(input, format);
        StoredArray array = format == FrameFormat.NPY ? arrays.getFirst()
                : choose(input, arrays, options.variable(), candidate -> holdsFrames(candidate, shape),
                        "frames of " + shape, "check " + shape.option() + ", or name one with --variable");
        if (options.variable() == null && arrays.size() > 1) {
            options.notes().accept("reading the variable '" + Echo.of(array.name()) + "'");
        }
        Axis framesIn = options.framesIn();
        if (framesIn == null && format != FrameFormat.MAT && ArrayLayout.isSquare(array.dimensions(), shape)) {
            options.notes().accept("the array is square, so its rows are taken as frames, as is usual in NumPy;"
                    + " --frames-in columns says otherwise");
            framesIn = Axis.ROWS;
        }
        ArrayLayout layout = ArrayLayout.of(input, array.dimensions(), array.isColumnMajor(), shape, framesIn);
        if (framesIn == null && format == FrameFormat.MAT && layout.isInRows()) {
            options.notes().accept("the rows of " + array + " are taken as frames of " + shape + ", though MATLAB"
                    + " usually keeps frames in columns; check " + shape.option() + ", or confirm with --frames-in"
                    + " rows");
        }
        return array.frames(layout, shape);
    }

    /** The values of the file's one vector, each as a frame of its own. */
    static FrameReader vector(Input input, FrameFormat format, int maxValues) throws IOException {
        List<StoredArray> arrays = list(input, format);
        StoredArray array = format == FrameFormat.NPY ? arrays.getFirst()
                : choose(input, arrays, null, candidate -> ArrayLayout.count(input, candidate.dimensions()) > 1,
                        "the vector", "save it to a file of its own");
        return array.frames(ArrayLayout.ofVector(input, array.dimensions(), maxValues), new FrameShape(false, 1));
    }

    /** The file's one matrix or vector; among several, the one that has {@code count} values. */
    static StoredArray table(Input input, FrameFormat format, long count) throws IOException {
        List<StoredArray> arrays = list(input, format);
        return table(input, format == FrameFormat.NPY ? arrays.getFirst() : choose(input, arrays, null,
                candidate -> arrays.size() == 1 || ArrayLayout.count(input, candidate.dimensions()) == count,
                "the " + count + " bits", "save them to a file of their own"));
    }

    /** The variable of this name, or else the file's one matrix. */
    static StoredArray matrix(Input input, FrameFormat format, String name) throws IOException {
        List<StoredArray> arrays = list(input, format);
        return table(input, format == FrameFormat.NPY ? arrays.getFirst() : choose(input, arrays,
                arrays.stream().anyMatch(array -> array.name().equals(name)) ? name : null,
                candidate -> arrays.size() == 1
                        || Arrays.stream(candidate.dimensions()).filter(size -> size > 1).count() == 2,
                "the matrix", "save it as a full array named " + name));
    }

    private static StoredArray table(Input input, StoredArray array) {
        long values = ArrayLayout.count(input, array.dimensions());
        if (values == 0 || values > Limits.TABLE_BITS
                || Arrays.stream(array.dimensions()).filter(size -> size != 1).count() > 2) {
            throw input.refuse("it holds a " + ArrayLayout.describe(array.dimensions()) + " array; "
                    + (values > Limits.TABLE_BITS ? Limits.MATRIX_FIX : "save a matrix or a vector of bits"));
        }
        return array;
    }

    private static List<StoredArray> list(Input input, FrameFormat format) throws IOException {
        return switch (format) {
            case NPY -> List.of(Npy.read(input));
            case NPZ -> Npz.arrays(input);
            default -> MatContents.arrays(input);
        };
    }

    private static StoredArray choose(Input input, List<StoredArray> arrays, @Nullable String name,
            Predicate<StoredArray> fits, String wanted, String fix) {
        List<StoredArray> found = arrays.stream()
                .filter(each -> name == null ? each.isMatrix() && fits.test(each) : each.name().equals(name)).toList();
        for (StoredArray array : found.isEmpty() ? arrays : found) {
            if (array.isSparse() && (name == null || array.name().equals(name))) {
                String variable = Echo.of(array.name());
                throw input.refuse(array + " is not a full matrix; save it after " + variable + " = full(" + variable
                        + ")");
            }
        }
        if (found.isEmpty()) {
            throw input.refuse((name == null ? "no variable holds " + wanted
                    : "it has no variable '" + Echo.of(name) + "'") + " among " + describe(arrays) + "; " + fix);
        }
        if (found.size() > 1) {
            throw input.refuse("several variables could be " + wanted + ": " + describe(found) + "; " + fix);
        }
        StoredArray array = found.getFirst();
        if (!array.isMatrix() || array.isComplex()) {
            throw input.refuse(array + " is not a full, real matrix; save it as one");
        }
        return array;
    }

    private static boolean holdsFrames(StoredArray array, FrameShape shape) {
        long[] sizes = Arrays.stream(array.dimensions()).filter(size -> size != 1).toArray();
        if (sizes.length == 0 || shape.length() == 1) {
            return shape.length() == 1;
        }
        return sizes.length == 1 ? sizes[0] > 0 && sizes[0] % shape.length() == 0
                : sizes[0] == shape.length() || sizes[sizes.length - 1] == shape.length();
    }

    private static String describe(List<StoredArray> arrays) {
        StringBuilder list = new StringBuilder();
        int shown = 0;
        for (; shown < arrays.size() && list.length() < MAX_LIST_CHARS; shown++) {
            list.append(shown == 0 ? "" : ", ").append(arrays.get(shown));
        }
        return shown == 0 ? "none" : list + (shown < arrays.size() ? " and more" : "");
    }
}
