package io.polarlane.cli.options;

import io.polarlane.Code;
import io.polarlane.Crc;
import io.polarlane.DecoderOptions;
import io.polarlane.Pdcch;
import io.polarlane.cli.decoding.FailureCheck;
import io.polarlane.cli.io.Echo;
import io.polarlane.cli.io.Limits;
import io.polarlane.cli.profile.Subcode;
import io.polarlane.cli.terminal.Invocation;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that name a code. */
public final class CodeOptions {
    /** The family of a code that a matrix gives. */
    private static final String LINEAR = "linear";

    @Option(names = "--code", paramLabel = "NAME", description = "polar (default), pac, or a 5G channel of TS 38.212:"
            + " nr-uci (K = 1 to 1706), nr-dci (K = 1 to 140), nr-pbch (N = 864, K = 32) or its polar part, nr-bch,"
            + " which also takes other sizes. Or a whole spec, such as polar:N=1024,K=512,crc=11.")
    private String family = "polar";

    @Option(names = {"-N", "-E"}, paramLabel = "N",
            description = "Bits sent, from 2 to 1048576; 5G calls it E. It need not be a power of two.")
    private @Nullable Integer length;

    @Option(names = "-K", paramLabel = "K", description = "Payload bits, without the CRC; 5G calls it A.")
    private @Nullable Integer payloadLength;

    @Option(names = "--profile", paramLabel = "PROFILE", description = "Which positions carry data: ga:EBN0, ga:sweep"
            + " (designed at each point), rm, 5g, pw, bec:P, mc:EBN0, hex:DIGITS, or a file. Default: rm for pac;"
            + " else 5g up to N = 1024, and pw above.")
    private @Nullable String profile;

    @Option(names = "--poly", paramLabel = "OCTAL",
            description = "PAC's polynomial; its most significant bit is c0 (default: 3211).")
    private @Nullable String polynomial;

    @Option(names = "--crc", paramLabel = "CRC",
            description = "Append a CRC: 6, 11, 16, 24c, 32, or 0xPOLY/BITS without the leading term (default: none).")
    private @Nullable String crc;

    @Option(names = "--rate-matching", paramLabel = "HOW", description = "Where N is not a power of two: shorten (the"
            + " last bits) or puncture (the first). Default: puncture polar codes up to rate 7/16, else shorten.")
    private @Nullable String rateMatching;

    @Option(names = "--systematic", description = "The payload appears in the codeword.")
    private boolean systematic;

    @Option(names = "--bit-reversed", description = "The codeword is in bit-reversed order, as in Arikan's paper.")
    private boolean bitReversed;

    @Mixin
    private MatrixOptions matrix = new MatrixOptions();

    @Mixin
    private DesignOptions design = new DesignOptions();

    @Mixin
    private NrOptions nr = new NrOptions();

    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    /** Kept, since a design can take seconds and a profile in a pipe can be read only once. */
    private @Nullable Code fixed;

    /** Takes these values where neither N, K nor a code family was given. */
    public void defaultTo(int n, int k, String defaultProfile) {
        if (length == null && payloadLength == null && family().equals("polar") && design.given() == null) {
            length = n;
            payloadLength = k;
            profile = profile == null ? defaultProfile : profile;
        }
    }

    /** Whether the code is designed anew at each Eb/N0. */
    public boolean sweeps() {
        return "ga:sweep".equalsIgnoreCase(profile);
    }

    /** The code; {@code ebn0} is the point that {@code ga:sweep} designs for, where the command has one. */
    public synchronized Code code(@Nullable Double ebn0) {
        if (sweeps()) {
            return make(ebn0);
        }
        if (fixed == null) {
            fixed = make(ebn0);
        }
        return fixed;
    }

    /** Refuses a list that is too large for this length, without waiting for the design. */
    public void checkRoomFor(List<DecoderOptions> decoders) {
        int positions = designedPositions();
        int listSize = decoders.stream().mapToInt(DecoderOptions::listSize).max().orElse(1);
        if ((long) positions * listSize > Limits.LIST_VALUES) {
            throw new IllegalArgumentException("N*L = " + positions + "*" + listSize + " is above the limit of 2^26;"
                    + " use L = " + Limits.LIST_VALUES / positions + " or less, or a smaller N");
        }
    }

    /** The hex digits of the profile that each row of results holds. */
    public int profileDigitsPerRow() {
        return sweeps() ? designedPositions() / 4 : 0;
    }

    /** Besides N, the options in which a receiver may differ from the sender. */
    public String usualMistakes() {
        return switch (family()) {
            case "polar" -> "-K, --crc, --profile, --systematic and --bit-reversed";
            case "pac" -> "-K, --crc, --profile and --poly";
            case LINEAR -> "the matrix, --crc and --bit-reversed";
            case "nr-dci" -> "-K, --rnti and the scrambling";
            case "nr-pbch" -> "--cell-id, --lmax and --ssb-index";
            default -> "-K, --code and the scrambling";
        };
    }

    /** Turning every LLR's sign turns the last bit of a DCI's CRC, so it looks like the neighbouring RNTI. */
    public FailureCheck.@Nullable Twin twinOfOtherSign() {
        List<Integer> rntis = family().equals("nr-dci") ? nr.dci().pdcch().rntis() : List.of();
        if (rntis.size() != 1) {
            return null;
        }
        int neighbour = rntis.getFirst() ^ 1;
        return new FailureCheck.Twin(
                Code.nrDci(size(length), size(payloadLength), nr.dci().complete(Pdcch.of(neighbour))),
                "--rnti 0x" + Integer.toHexString(neighbour));
    }

    /** Refuses what only a receiver can be told. */
    public void checkForSender() {
        nr.dci().requireOneRnti();
    }

    /** The mother code's length, or 0 where there is nothing to design. */
    private int designedPositions() {
        return List.of("polar", "pac", LINEAR).contains(family()) ? builder().motherLength() : 0;
    }

    private Code make(@Nullable Double ebn0) {
        return switch (family()) {
            case "polar", "pac" -> designed(ebn0);
            case LINEAR -> linear();
            case "nr-uci", "nr-dci", "nr-bch", "nr-pbch" -> standard();
            default -> parsed();
        };
    }

    private Code parsed() {
        if (!family.contains(":")) {
            throw new IllegalArgumentException(
                    "unknown code '" + Echo.of(family) + "'; use polar, pac, nr-uci, nr-dci, nr-bch or nr-pbch");
        }
        boolean more = Stream.of(length, payloadLength, profile, polynomial, crc, rateMatching, design.given())
                .anyMatch(Objects::nonNull);
        if (more || systematic || bitReversed) {
            throw new IllegalArgumentException("a spec after --code names the whole code; leave out -N, -K and the"
                    + " other code options, or give only the code's name");
        }
        nr.check(family());
        return Code.parse(family);
    }

    private String family() {
        String name = family.toLowerCase(Locale.ROOT);
        if (matrix.given() == null) {
            return name;
        }
        refuse(!name.equals("polar") && !name.equals(LINEAR), "--code", matrix.given() + " gives the whole code");
        return LINEAR;
    }

    private Code.Builder builder() {
        nr.check(family());
        Code.Builder builder = start();
        int n = family().equals(LINEAR) ? matrix.length() : size(length);
        if (polynomial != null) {
            builder.polynomial(polynomial);
        }
        if (crc != null) {
            builder.crc(Crc.parse(crc));
        }
        if (rateMatching != null) {
            switch (rateMatching.toLowerCase(Locale.ROOT)) {
                case "shorten" -> builder.shortened();
                case "puncture" -> builder.punctured();
                default -> throw new IllegalArgumentException(
                        "unknown rate matching '" + Echo.of(rateMatching) + "'; use shorten or puncture");
            }
            refuse(Integer.bitCount(n) == 1, "--rate-matching", "N = " + n + " is a power of two, so no bit is cut");
        }
        refuse(rateMatching != null && design.removal() != null, "--rate-matching", design.removal() + " says how");
        refuse(rateMatching != null && design.subcode() != null, "--rate-matching", "the .mpec file says how");
        design.applyTo(builder, n, family().equals(LINEAR) ? 0 : dataBits());
        if (systematic) {
            builder.systematic();
        }
        if (bitReversed) {
            builder.bitReversed();
        }
        return builder;
    }

    /** Takes the sizes from a file, where one gives them. */
    private Code.Builder start() {
        if (family().equals(LINEAR)) {
            String whole = "the matrix gives the whole code";
            refuse(profile != null, "--profile", whole);
            refuse(polynomial != null, "--poly", whole);
            refuse(!Objects.equals(design.given(), design.removal()), String.valueOf(design.given()), whole);
            return matrix.builder(length, this::warn);
        }
        Subcode subcode = design.subcode();
        if (subcode != null) {
            length = agreed("-N", length, subcode.length());
            payloadLength = agreed("-K", payloadLength, subcode.payloadLength(checkBits()));
        }
        return family().equals("pac") ? Code.pac(size(length), size(payloadLength))
                : Code.polar(size(length), size(payloadLength));
    }

    private Code linear() {
        Code code = builder().build();
        agreed("-K", payloadLength, code.payloadLength());
        code.warnings().forEach(warning -> warn(warning.replace("bit reversal", "--bit-reversed")));
        return code;
    }

    private static int agreed(String option, @Nullable Integer typed, int inFile) {
        if (typed != null && typed != inFile) {
            throw new IllegalArgumentException("the file gives " + option + " " + inFile + ", not " + typed
                    + (option.equals("-K") ? ", without any CRC" : "") + "; leave " + option + " out");
        }
        return inFile;
    }

    private void warn(String message) {
        if (command != null && command.root().userObject() instanceof Invocation invocation) {
            invocation.warn(message);
        }
    }

    private Code designed(@Nullable Double ebn0) {
        Code.Builder builder = builder();
        if (profile != null) {
            if (sweeps() && ebn0 == null) {
                throw new IllegalArgumentException(
                        "ga:sweep has no Eb/N0 to design for here; name the design point, as in ga:2.5");
            }
            builder.profile(ProfileArgument.resolve(sweeps() ? "ga:" + ebn0 : profile, builder, dataBits()));
        }
        return builder.build();
    }

    private int dataBits() {
        return size(payloadLength) + checkBits();
    }

    private int checkBits() {
        return crc == null ? 0 : Crc.parse(crc).width();
    }

    private Code standard() {
        String fixes = "TS 38.212 fixes " + family() + "'s ";
        refuse(profile != null, "--profile", fixes + "rate profile");
        refuse(crc != null, "--crc", fixes + "CRC");
        refuse(rateMatching != null, "--rate-matching", fixes + "rate matching");
        refuse(bitReversed, "--bit-reversed", fixes + "bit order");
        refuse(systematic, "--systematic", fixes + "encoder");
        refuse(design.given() != null, String.valueOf(design.given()), fixes + "design");
        refuse(polynomial != null, "--poly", family() + " is not a PAC code");
        nr.check(family());
        return switch (family()) {
            case "nr-uci" -> nr.uci(size(length), size(payloadLength));
            case "nr-dci" -> Code.nrDci(size(length), size(payloadLength), nr.dci().pdcch());
            case "nr-bch" -> Code.nrBch(Objects.requireNonNullElse(length, 864),
                    Objects.requireNonNullElse(payloadLength, 32));
            default -> ofFixedSize(nr.pbch());
        };
    }

    private Code ofFixedSize(Code code) {
        if ((length != null && length != code.length())
                || (payloadLength != null && payloadLength != code.payloadLength())) {
            throw new IllegalArgumentException(family() + " allows only E = " + code.length() + " and K = "
                    + code.payloadLength() + "; use those, or leave the sizes out");
        }
        return code;
    }

    private int size(@Nullable Integer value) {
        if (value == null) {
            throw new IllegalArgumentException("the code's size is missing; give both -N and -K, as in "
                    + (family().startsWith("nr-") ? "-N 432 -K 40" : "-N 1024 -K 512"));
        }
        return value;
    }

    private static void refuse(boolean given, String option, String reason) {
        if (given) {
            throw new IllegalArgumentException(option + " does not apply: " + reason + "; leave it out");
        }
    }
}
