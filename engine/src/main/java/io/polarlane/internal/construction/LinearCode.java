package io.polarlane.internal.construction;

import io.polarlane.internal.code.BasisChange;
import io.polarlane.internal.code.Bits;
import io.polarlane.internal.code.CrcTable;
import io.polarlane.internal.code.Framing;
import io.polarlane.internal.code.Maxima;
import io.polarlane.internal.code.OuterCode;
import io.polarlane.internal.code.Quote;
import io.polarlane.internal.spec.Spec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Any binary linear code, as a parity-check or a generator matrix gives it. Immutable. */
public final class LinearCode {
    private static final String CHECKS = "checks";
    private static final String GENERATOR = "generator";

    private final int length;
    /** Independent, like the generator's rows. */
    private final long[][] checks;
    /** Null if the checks were given. */
    private final long @Nullable [][] generator;
    /** Columns in which the generator's rows are independent. */
    private final int[] informationSet;
    private final int dependentRows;

    private LinearCode(long[][] rows, int length, boolean isGenerator) {
        Echelon span = new Echelon(length);
        List<long[]> independent = new ArrayList<>();
        for (int i = 0; i < rows.length && span.rank() < length; i++) {
            if (span.add(rows[i])) {
                independent.add(rows[i]);
            }
        }
        this.length = length;
        checks = isGenerator ? span.nullSpace() : span.rows();
        generator = isGenerator ? independent.toArray(long[][]::new) : null;
        informationSet = span.pivots();
        dependentRows = rows.length - span.rank();
        if (span.rank() == length && (!isGenerator || dependentRows > 0)) {
            throw new IllegalArgumentException("the " + name(isGenerator) + " has the rank of its " + length
                    + " columns, so it allows " + (isGenerator ? "every word" : "only the word of zeros")
                    + "; give it a column for each bit that is sent, transposing it if need be");
        }
        if (dimension() == 0) {
            throw new IllegalArgumentException("the generator matrix is all zeros; give it a row that is not");
        }
    }

    /** Checks a matrix, which has a column for each bit that is sent. Its rows may depend on one another. */
    public static LinearCode of(byte[][] matrix, boolean isGenerator) {
        int length = requireLength(matrix.length == 0 ? 0 : matrix[0].length, isGenerator);
        long[][] rows = new long[matrix.length][];
        for (int i = 0; i < rows.length; i++) {
            if (matrix[i].length != length) {
                throw new IllegalArgumentException("row " + i + " (from 0) of the " + name(isGenerator) + " has "
                        + matrix[i].length + " columns, but row 0 has " + length + "; give every row the same number");
            }
            rows[i] = new long[Bits.words(length)];
            for (int j = 0; j < length; j++) {
                if ((matrix[i][j] & ~1) != 0) {
                    throw new IllegalArgumentException("the " + name(isGenerator) + " has " + matrix[i][j] + " in row "
                            + i + ", column " + j + " (both from 0); give only 0 and 1");
                }
                Bits.set(rows[i], j, matrix[i][j]);
            }
        }
        return new LinearCode(rows, length, isGenerator);
    }

    /** Reads the key that {@link #spec} writes. */
    public static LinearCode read(Spec spec) {
        boolean isGenerator = spec.get(GENERATOR).isPresent();
        if (isGenerator == spec.get(CHECKS).isPresent()) {
            throw new IllegalArgumentException("linear needs either the key checks or the key generator; give the rows"
                    + " of one in hex, as in linear:N=7,K=4,checks=AA.66.1E");
        }
        int length = requireLength(spec.integer("N"), isGenerator);
        String text = spec.get(isGenerator ? GENERATOR : CHECKS).orElseThrow();
        return new LinearCode(Arrays.stream(text.split("\\.")).filter(hex -> !hex.isEmpty())
                .map(hex -> row(hex, length)).toArray(long[][]::new), length, isGenerator);
    }

    private static long[] row(String hex, int length) {
        long[] row = new long[Bits.words(length)];
        for (int i = 0; i < length && i / 4 < hex.length() && HexFormat.isHexDigit(hex.charAt(i / 4)); i++) {
            Bits.set(row, i, (HexFormat.fromHexDigit(hex.charAt(i / 4)) >>> (3 - i % 4)) & 1);
        }
        if (!Bits.hex(row, length).equalsIgnoreCase(hex)) {
            throw new IllegalArgumentException(Quote.of(hex) + " is not a row of N = " + length + " bits in "
                    + Math.ceilDiv(length, 4) + " hex digits, with zeros to fill the last; copy the spec again");
        }
        return row;
    }

    private static int requireLength(int length, boolean isGenerator) {
        if (length < 2 || length > Maxima.MATRIX_LENGTH) {
            throw new IllegalArgumentException("the " + name(isGenerator) + " has " + length + " columns; give it one"
                    + " for each bit that is sent, from 2 to " + Maxima.MATRIX_LENGTH);
        }
        return length;
    }

    private static String name(boolean isGenerator) {
        return isGenerator ? "generator matrix" : "parity-check matrix";
    }

    public int length() {
        return length;
    }

    /** The bits of the payload and any CRC. */
    public int dimension() {
        return length - checks.length;
    }

    /** The code at the input of the transform, given which bits of the mother codeword its columns are. */
    Embedding embedded(Removal removal, boolean bitReversed) {
        return new Embedding(checks, removal, bitReversed);
    }

    /** Puts the code together from an embedding and its blueprint. A CRC takes the last of the code's dimensions. */
    public Framing design(Embedding embedding, Blueprint blueprint, @Nullable CrcTable crc) {
        int payloadLength = dimension() - (crc == null ? 0 : crc.width());
        if (payloadLength < 1) {
            throw new IllegalArgumentException("the CRC leaves no payload in the code's " + dimension() + " data bits;"
                    + " use a shorter CRC, or none");
        }
        if (generator != null && blueprint.systematic()) {
            throw new IllegalArgumentException("a generator matrix says how a payload is encoded; leave systematic"
                    + " encoding out, or give a systematic matrix");
        }
        BasisChange basis = generator == null ? null : payloadToData(generator, embedding);
        return blueprint.design(payloadLength, new OuterCode(payloadLength, crc, basis), _ -> embedding.data());
    }

    /** Finds each data bit's own payload from its codeword, and inverts the matrix that these make. */
    private BasisChange payloadToData(long[][] rows, Embedding embedding) {
        BasisChange codewordToPayload = new BasisChange(Bits.columns(rows, informationSet));
        long[][] payloads = embedding.generator(informationSet);
        Arrays.stream(payloads).forEach(codewordToPayload::apply);
        return new BasisChange(payloads);
    }

    /** What its user should know of the code in this embedding. */
    public List<String> warnings(Embedding embedding, @Nullable Removal chosen) {
        List<String> warnings = new ArrayList<>();
        if (generator != null && dependentRows > 0) {
            warnings.add("the generator matrix has " + (dimension() + dependentRows) + " rows of rank " + dimension()
                    + ", so each row that is a sum of earlier ones gets no payload bit");
        }
        ColumnOrder.advice(this, embedding, chosen).ifPresent(warnings::add);
        return warnings;
    }

    /** The key of a code's spec, after a comma: the rows between dots, in hex, with column 0 as the leftmost bit. */
    public String spec() {
        return Arrays.stream(generator != null ? generator : checks).map(row -> Bits.hex(row, length))
                .collect(Collectors.joining(".", "," + (generator != null ? GENERATOR : CHECKS) + "=", ""));
    }

    /** The words of a code's description, after a comma. */
    public String description() {
        return ", " + name(generator != null) + " " + Digest.of(spec());
    }
}
