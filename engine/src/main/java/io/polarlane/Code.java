package io.polarlane;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.code.Maxima;
import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.code.OuterCode;
import io.polarlane.internal.code.Quote;
import io.polarlane.internal.code.RateMatching;
import io.polarlane.internal.construction.Blueprint;
import io.polarlane.internal.construction.ColumnOrder;
import io.polarlane.internal.construction.Constraints;
import io.polarlane.internal.construction.Embedding;
import io.polarlane.internal.construction.FrozenValues;
import io.polarlane.internal.construction.LinearCode;
import io.polarlane.internal.construction.NrSequence;
import io.polarlane.internal.construction.Precoder;
import io.polarlane.internal.construction.Removal;
import io.polarlane.internal.nr.NrCode;
import io.polarlane.internal.nr.NrPolar;
import io.polarlane.internal.spec.Spec;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A polar or PAC code, any short binary linear code, or a channel of 5G NR. It is an immutable value, so threads can
 * share it. Designing a long one takes time, so build it once.
 *
 * {@snippet :
 * Code code = Code.polar(1024, 512).profile(RateProfile.ga(2.5)).crc(Crc.CRC11).build();
 * byte[] codeword = code.encode(payload);
 * byte[] decoded = code.decoder(DecoderOptions.pscl(8)).decode(llrs);
 * }
 */
public final class Code {
    private static final int DEFAULT_POLYNOMIAL = Integer.parseInt("3211", 8);

    private final String name;
    private final @Nullable Crc crc;
    private final String spec;
    private final Framing framing;
    private final NrCode.Fields fields;
    private final Supplier<List<String>> warnings;

    private Code(String name, String spec, @Nullable Crc crc, Framing framing, NrCode.Fields fields) {
        this(name, spec, crc, framing, fields, List::of);
    }

    private Code(String name, String spec, @Nullable Crc crc, Framing framing, NrCode.Fields fields,
            Supplier<List<String>> warnings) {
        this.warnings = warnings;
        this.name = name;
        this.spec = spec;
        this.crc = crc;
        this.framing = framing;
        this.fields = fields;
    }

    private static Code of(NrCode channel) {
        Crc crc = Stream.of(Crc.CRC6, Crc.CRC11, Crc.CRC24C)
                .filter(each -> each.width() == channel.framing().outer().checkBits()).findAny().orElse(null);
        return new Code(channel.name(), channel.spec(), crc, channel.framing(), channel.fields());
    }

    /** Starts a polar code of {@code n} sent bits and {@code k} payload bits. */
    public static Builder polar(int n, int k) {
        return new Builder(n, k, false);
    }

    /** Starts a PAC code of {@code n} sent bits and {@code k} payload bits. */
    public static Builder pac(int n, int k) {
        return new Builder(n, k, true);
    }

    /**
     * Starts the code whose words x have H·xᵀ = 0, up to N = 4096. It becomes dynamic frozen bits, and the payload is
     * the transform's input at the {@link #dataPositions}. A CRC takes its bits from the payload. Where N is not a
     * power of two, the default is to shorten or puncture, whichever suits the code better. See {@link #warnings}.
     *
     * @param h rows of N bits, which may depend on one another
     */
    public static Builder fromParityCheck(byte[][] h) {
        return new Builder(LinearCode.of(h, false));
    }

    /**
     * The same for the code that sends the payload m as m·G.
     *
     * @param g rows of N bits; a row that is a sum of earlier ones is left out
     */
    public static Builder fromGeneratorMatrix(byte[][] g) {
        return new Builder(LinearCode.of(g, true));
    }

    /**
     * Uplink control information, as in sections 6.3.1.2 to 6.3.1.5 of TS 38.212. Below 12 bits it has a block code and
     * no CRC, and every decoder is maximum likelihood.
     *
     * @param e the bits sent, over both code blocks if there are two
     * @param a the payload bits, from 1 to 1706
     */
    public static Code nrUci(int e, int a) {
        return nrUci(e, a, NrCode.BITS_PER_SYMBOL);
    }

    /** The same for a modulation of 1, 2, 4, 6 or 8 bits a symbol, on which the codes for 1 and 2 bits depend. */
    public static Code nrUci(int e, int a, int bitsPerSymbol) {
        return of(NrCode.uci(e, a, bitsPerSymbol));
    }

    /**
     * The same for up to 11 payload bits, with a receiver that tells them from silence. A frame fails unless it is
     * nearer to its codeword than all but this share of Gaussian noise would be, at any scale of the LLRs.
     */
    public static Code nrUci(int e, int a, int bitsPerSymbol, double falseAlarms) {
        return of(NrCode.uci(e, a, bitsPerSymbol, falseAlarms));
    }

    /**
     * Downlink control information, as in sections 7.3.2 to 7.3.4 of TS 38.212.
     *
     * @param e the bits sent
     * @param a the payload bits, from 1 to 140; fewer than 12 are padded
     * @param rnti the identifier that masks the CRC, from 0 to 65535
     */
    public static Code nrDci(int e, int a, int rnti) {
        return nrDci(e, a, Pdcch.of(rnti));
    }

    /** The same with scrambling, or for several RNTIs, among which {@link Results#identity} tells. */
    public static Code nrDci(int e, int a, Pdcch pdcch) {
        return of(NrCode.dci(e, a, pdcch.address()));
    }

    /** The broadcast channel, as in sections 7.1.3 to 7.1.5 of TS 38.212: 32 scrambled payload bits, 864 sent. */
    public static Code nrBch() {
        return of(NrCode.bch());
    }

    /** The same chain for 1 to 140 payload bits in {@code e} sent bits: the downlink's, with a plain CRC-24C. */
    public static Code nrBch(int e, int a) {
        return of(NrCode.bch(e, a));
    }

    /**
     * The whole broadcast channel of section 7.1 of TS 38.212, whose 32 payload bits {@link #fields} reads. Its 864
     * bits are sent unscrambled. A decoder tries them so, and then with the scrambling of each SS block.
     *
     * @param cellId from 0 to 1007
     * @param lmax the most SS blocks in a half frame: 4, 8 or 64
     */
    public static Code nrPbch(int cellId, int lmax) {
        return of(NrCode.pbch(cellId, lmax, OptionalInt.empty()));
    }

    /** The same, scrambled for an SS block below {@code lmax}, as in section 7.3.3.1 of TS 38.211. */
    public static Code nrPbch(int cellId, int lmax, int ssbIndex) {
        return of(NrCode.pbch(cellId, lmax, OptionalInt.of(ssbIndex)));
    }

    /** Reads what {@link #spec} writes, such as {@code polar:N=1024,K=512,profile=ga:2.5,crc=11}. */
    public static Code parse(String spec) {
        Spec typed = Spec.read(spec, "code", "polar:N=1024,K=512,profile=ga:2.5");
        if (typed.name().equals("polar") || typed.name().equals("pac")) {
            return Builder.read(typed).build();
        }
        if (typed.name().equals("linear")) {
            return Builder.readLinear(typed);
        }
        return of(NrCode.parse(typed).orElseThrow(() -> new IllegalArgumentException(
                "unknown code " + Quote.of(typed.name()) + "; use polar, pac, nr-uci, nr-dci, nr-bch or nr-pbch")));
    }

    /** The whole code on one line, from which {@link #parse} makes an equal one with the same description. */
    public String spec() {
        return spec;
    }

    /** N, the number of bits sent. */
    public int length() {
        return framing.length();
    }

    /** The size of the polar transform, a power of two. It differs from N where bits are removed or repeated. */
    public int motherLength() {
        return framing.mother().length();
    }

    /** K, the number of payload bits, without any CRC. */
    public int payloadLength() {
        return framing.payloadLength();
    }

    /** K/N. */
    public double rate() {
        return framing.rate();
    }

    /** The CRC, if there is one. */
    public Optional<Crc> crc() {
        return Optional.ofNullable(crc);
    }

    /** Whether a decoder can tell that a frame is only noise: by a CRC, or by small UCI's false-alarm rate. */
    public boolean rejectsNoise() {
        return framing.hasCrc() || framing.silence() != null;
    }

    /**
     * The positions of the payload and CRC bits at the input of the transform, in rising order. They are below
     * {@link #motherLength}. Two code blocks have the same positions.
     */
    public int[] dataPositions() {
        MotherCode mother = framing.mother();
        return IntStream.range(0, mother.length()).filter(mother.data()::contains).toArray();
    }

    /** The data positions in the form that {@link RateProfile#hex} reads. */
    public String profileHex() {
        return framing.mother().data().hex(motherLength());
    }

    /**
     * What to know about a code that a matrix gave, as sentences: that the order of its columns suits a tree decoder
     * badly, whether bit reversal would do better, and that rows of a generator were left out. Each call analyses it.
     */
    public List<String> warnings() {
        return warnings.get();
    }

    /** Encodes one payload into a new array. To encode many without allocating, use an {@link #encoder}. */
    public byte[] encode(byte[] payload) {
        byte[] codeword = new byte[length()];
        encoder().encode(payload, codeword);
        return codeword;
    }

    /** A new encoder, for one thread. */
    public Encoder encoder() {
        return new Encoder(framing);
    }

    /** A new decoder, for one thread. */
    public Decoder decoder(DecoderOptions options) {
        return new Decoder(framing, spec, options);
    }

    /** A new decoder from a spec such as {@code pscl:L=8}; see {@link DecoderOptions#parse}. */
    public Decoder decoder(String spec) {
        return decoder(DecoderOptions.parse(spec));
    }

    /**
     * What a decoded frame says, by name: {@code passed}, and if it has, a DCI's {@code rnti} or the fields of a PBCH,
     * such as {@code sfn}, {@code half_frame}, {@code k_ssb} and {@code ssb_index}. Values are integers and booleans.
     */
    public Map<String, Object> fields(Results results, int frame) {
        Map<String, Object> all = new LinkedHashMap<>(Map.of("passed", results.passed(frame)));
        if (results.passed(frame)) {
            all.putAll(fields.of(results.payload(frame), results.identity(frame)));
        }
        return all;
    }

    Framing framing() {
        return framing;
    }

    /** Codes are equal if they have the same options and data positions, whichever profile chose those. */
    @Override
    public boolean equals(Object other) {
        return other instanceof Code that && identity().equals(that.identity());
    }

    @Override
    public int hashCode() {
        return identity().hashCode();
    }

    private String identity() {
        return spec.replaceAll(",(profile|positions)=[^,]*", "") + " " + profileHex();
    }

    /** A description for people, such as {@code Polar(1024,512), profile ga:2.5}. */
    @Override
    public String toString() {
        return name;
    }

    /** Collects a code's options. It belongs to one thread, and can be changed and built again. */
    public static final class Builder {
        private final int n;
        /** With a matrix, its dimension, which includes any CRC. */
        private final int k;
        private final boolean pac;
        private @Nullable LinearCode linear;
        private @Nullable Integer polynomial;
        private @Nullable RateProfile profile;
        private @Nullable Crc crc;
        private @Nullable Removal removal;
        private @Nullable Function<Removal, Precoder> precoder;
        private @Nullable Constraints constraints;
        private FrozenValues frozenValues = FrozenValues.NONE;
        private boolean systematic;
        private boolean bitReversed;

        private Builder(int n, int k, boolean pac) {
            this.n = n;
            this.k = k;
            this.pac = pac;
        }

        private Builder(LinearCode linear) {
            this(linear.length(), linear.dimension(), false);
            this.linear = linear;
        }

        /** Sets the rate profile. The default is {@code rm} for PAC, else {@code 5g} up to N = 1024 and {@code pw}. */
        public Builder profile(RateProfile value) {
            profile = value;
            return this;
        }

        /** Appends a CRC to the payload. */
        public Builder crc(Crc value) {
            crc = value;
            return this;
        }

        /** Sets PAC's convolution, in octal. Its most significant bit is c₀. The default is {@code "3211"}. */
        public Builder polynomial(String octal) {
            if (!pac) {
                throw new IllegalArgumentException("a polar code has no polynomial; leave it out, or use a PAC code");
            }
            if (octal.regionMatches(true, 0, "0o", 0, 2)) {
                throw new IllegalArgumentException(Quote.of(octal) + " is ambiguous: AFF3CT leaves out the leading 1,"
                        + " so its 0o33 is our 133, which others write as 0o133 or, reversed, 0o155; give octal digits"
                        + " without 0o, with c0 as the most significant bit");
            }
            int value = octal.matches("[0-7]{1,9}") ? Integer.parseInt(octal, 8) : 0;
            if (value == 0 || value >= 2 << MotherCode.MAX_MEMORY) {
                throw new IllegalArgumentException(Quote.of(octal) + " is not a PAC polynomial; give octal digits"
                        + " from 1 to 377777 (memory " + MotherCode.MAX_MEMORY + "), such as 3211 or 133");
            }
            polynomial = value;
            return this;
        }

        /**
         * Precodes with any upper triangular matrix T of 0 and 1 with a unit diagonal, in place of a polynomial. The
         * codeword is v·T·F<sup>⊗n</sup>, where v holds the data at the profile's positions.
         *
         * @param matrix by rows, of the {@link #motherLength}; or with a row and a column for each of the
         *     {@link #usablePositions}
         */
        public Builder precoder(byte[][] matrix) {
            byte[][] copy = Arrays.stream(matrix).map(byte[]::clone).toArray(byte[][]::new);
            precoder = removed -> Precoder.of(copy, removed);
            return this;
        }

        /**
         * Gives dynamic frozen bits, in place of a profile and a precoder. The entry {@code 7 → {3, 5}} means
         * u₇ = u₃ ⊕ u₅, and {@code 0 → {}} means u₀ = 0. The positions that are no key carry the data.
         */
        public Builder constraints(Map<Integer, int[]> sums) {
            constraints = new Constraints(sums);
            return this;
        }

        /** Sets the frozen bits, before any precoder: a 0 or 1 for each frozen position, in rising order. */
        public Builder frozenValues(byte[] bits) {
            frozenValues = FrozenValues.of(bits);
            return this;
        }

        /**
         * Where N is not a power of two, leaves out the last bits of the mother codeword, which are made 0. This is the
         * default for PAC, and for polar codes whose payload and CRC take more than 7/16 of N.
         */
        public Builder shortened() {
            removal = Removal.atOneEnd(validLength(), true);
            return this;
        }

        /**
         * Leaves out these bits of the mother codeword, counted from 0 in natural order. With N they must add up to a
         * power of two. The inputs that they depend on are frozen, and no precoder reaches those.
         */
        public Builder shortened(int[] positions) {
            removal = Removal.of(validLength(), true, positions);
            return this;
        }

        /** Shortens the positions whose indices, with their bits reversed, are the last ones. */
        public Builder shortenedByBitReversal() {
            removal = Removal.byBitReversal(validLength(), true);
            return this;
        }

        /** Where N is not a power of two, leaves out the first bits of the mother codeword. */
        public Builder punctured() {
            removal = Removal.atOneEnd(validLength(), false);
            return this;
        }

        /** Leaves out these bits, as {@link #shortened(int[])} does, but the receiver knows nothing about them. */
        public Builder punctured(int[] positions) {
            removal = Removal.of(validLength(), false, positions);
            return this;
        }

        /** Punctures the positions whose indices, with their bits reversed, are the first ones. */
        public Builder puncturedByBitReversal() {
            removal = Removal.byBitReversal(validLength(), false);
            return this;
        }

        /**
         * Leaves out bits of both kinds, as a polar subcode may. No input is frozen for them: the {@link #constraints}
         * must make the shortened bits 0, and the bits that are sent must determine the codeword.
         */
        public Builder removed(int[] shortened, int[] punctured) {
            removal = Removal.stated(validLength(), shortened, punctured);
            return this;
        }

        /** Makes the payload and CRC appear in the mother codeword, at the data positions. */
        public Builder systematic() {
            systematic = true;
            return this;
        }

        /** Sends the codeword in bit-reversed order, as Arıkan's generator B·F<sup>⊗n</sup> does. */
        public Builder bitReversed() {
            bitReversed = true;
            return this;
        }

        /** The number of positions in the code's rate profile: N and the bits that are removed. */
        public int motherLength() {
            return removal != null ? removal.motherLength() : RateMatching.motherLength(validLength());
        }

        /** The positions that a profile may choose, in rising order: all that removing bits does not freeze. */
        public int[] usablePositions() {
            return removal().usable();
        }

        /** Checks the options and designs the code. */
        public Code build() {
            if (linear != null) {
                return build(linear);
            }
            Removal removed = removal();
            validate();
            RateProfile rule = constraints != null ? RateProfile.mask(constraints.data(removed, k + checkBits()))
                    : profile != null ? profile
                    : pac ? RateProfile.rm()
                    : removed.motherLength() <= NrSequence.MAX_LENGTH ? RateProfile.nr() : RateProfile.pw();
            Precoder matrix = constraints != null ? constraints.precoder(removed.motherLength())
                    : precoder != null ? precoder.apply(removed) : null;
            int taps = polynomial != null ? polynomial : pac && matrix == null ? DEFAULT_POLYNOMIAL : 1;
            Blueprint blueprint = new Blueprint(removed, taps, matrix, frozenValues, systematic, bitReversed);
            Framing framing = blueprint.design(k, new OuterCode(k, crc == null ? null : crc.table()), rule::choose);
            String name = (pac ? "PAC(" : "Polar(") + n + "," + k + ")" + (crc == null ? "" : " + CRC-" + crc.width())
                    + ", profile " + rule + blueprint.description(pac);
            MotherCode mother = framing.mother();
            String spec = (pac ? "pac" : "polar") + ":N=" + n + ",K=" + k + ",profile=" + rule
                    + (rule.followsFromName() ? "" : ",positions=" + mother.data().hex(mother.length()))
                    + (crc == null ? "" : ",crc=" + crc) + blueprint.spec(pac);
            return new Code(name, spec, crc, framing, NrCode.Fields.NONE);
        }

        private Code build(LinearCode given) {
            if (profile != null || precoder != null || constraints != null || !frozenValues.equals(FrozenValues.NONE)) {
                throw new IllegalArgumentException("a matrix gives the whole code; leave out the profile, precoder,"
                        + " constraints and frozen values");
            }
            int payload = k - checkBits();
            Removal chosen = removal;
            Embedding embedding = ColumnOrder.best(given, chosen, bitReversed);
            Blueprint blueprint = embedding.blueprint(systematic);
            Framing framing = given.design(embedding, blueprint, crc == null ? null : crc.table());
            String name = "Linear(" + n + "," + payload + ")" + (crc == null ? "" : " + CRC-" + crc.width())
                    + given.description() + blueprint.descriptionAfterPrecoding();
            String spec = "linear:N=" + n + ",K=" + payload + (crc == null ? "" : ",crc=" + crc)
                    + blueprint.specAfterPrecoding() + given.spec();
            return new Code(name, spec, crc, framing, NrCode.Fields.NONE, () -> given.warnings(embedding, chosen));
        }

        private static Code readLinear(Spec spec) {
            spec.allowing("N", "K", "checks", "generator", "crc", "removed", "at", "systematic", "reversed");
            Code code = new Builder(LinearCode.read(spec)).withCommonKeys(spec).build();
            if (spec.get("K").isPresent() && spec.integer("K") != code.payloadLength()) {
                throw new IllegalArgumentException("the spec has K = " + spec.integer("K") + ", but its matrix gives "
                        + code.payloadLength() + "; copy the spec again, or leave K out");
            }
            return code;
        }

        private static Builder read(Spec spec) {
            spec.allowing("N", "K", "profile", "positions", "crc", "poly", "precoder", "frozen", "removed", "at",
                    "shortened", "punctured", "systematic", "reversed");
            Builder builder = new Builder(spec.integer("N"), spec.integer("K"), spec.name().equals("pac"));
            spec.get("positions").map(digits -> RateProfile.named(spec.get("profile").orElse("hex"), digits))
                    .or(() -> spec.get("profile").map(RateProfile::parse)).ifPresent(builder::profile);
            spec.get("poly").ifPresent(builder::polynomial);
            spec.get("precoder").ifPresent(
                    rows -> builder.precoder = removed -> Precoder.parse(rows, removed.motherLength()));
            builder.frozenValues = new FrozenValues(spec.get("frozen").orElse(""));
            return builder.withCommonKeys(spec);
        }

        private Builder withCommonKeys(Spec spec) {
            spec.get("crc").map(Crc::parse).ifPresent(this::crc);
            removal = Removal.read(validLength(), spec);
            systematic = spec.flag("systematic");
            bitReversed = spec.flag("reversed");
            return this;
        }

        private Removal removal() {
            return removal != null ? removal : linear != null ? ColumnOrder.best(linear, null, bitReversed).removal()
                    : Removal.atOneEnd(validLength(), pac || !NrPolar.prefersPuncturing(k + checkBits(), n));
        }

        private int checkBits() {
            return crc == null ? 0 : crc.width();
        }

        private int validLength() {
            if (n < 2 || n > Maxima.LENGTH) {
                throw new IllegalArgumentException(
                        "N = " + n + " is not supported; use an N from 2 to " + Maxima.LENGTH);
            }
            return n;
        }

        private void validate() {
            int checkBits = checkBits();
            if (k < 1 || k > n - checkBits) {
                throw new IllegalArgumentException("K = " + k + (crc == null ? "" : " with " + checkBits + " CRC bits")
                        + " does not fit N = " + n + (n > checkBits ? "; use a K from 1 to " + (n - checkBits)
                        : "; use a shorter CRC") + (k < 1 ? "" : ", or a larger N"));
            }
            if (constraints != null && (profile != null || precoder != null || polynomial != null)) {
                throw new IllegalArgumentException("constraints give both the data positions and the precoding; leave"
                        + " out the " + (profile != null ? "profile" : precoder != null ? "precoder" : "polynomial"));
            }
            if (precoder != null && polynomial != null) {
                throw new IllegalArgumentException("a precoder takes the place of the polynomial; give only one");
            }
        }
    }
}
