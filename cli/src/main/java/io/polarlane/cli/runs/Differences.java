package io.polarlane.cli.runs;

import io.polarlane.Crc;
import io.polarlane.bench.CurvePoint;
import io.polarlane.cli.io.Echo;
import io.polarlane.cli.results.RunResults;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Names the settings in which two runs differ. What cannot change a count, such as threads or kernels, is ignored. */
final class Differences {
    /** Of two long values, a message shows this many characters before the first that differs. */
    private static final int SHOWN_BEFORE = 40;
    private static final int MAX_NAMED = 4;

    private final SavedRun first;
    private final SavedRun second;
    private final List<String> found = new ArrayList<>();

    /** Compares all that decides the outcome of a frame. */
    Differences(SavedRun first, SavedRun second) {
        this.first = first;
        this.second = second;
        RunSetup one = first.setup();
        RunSetup other = second.setup();
        boolean sameCode = one.code().equals(other.code()) && one.sweeps() == other.sweeps();
        if (!sameCode) {
            nameCodes(one, other);
        }
        add("seed", one.seed(), other.seed()).add("assumed Eb/N0", one.assumedEbN0(), other.assumedEbN0())
                .add("channel", RunResults.modelName(one.channel()), RunResults.modelName(other.channel()))
                .add("modulation", one.channel().modem(), other.channel().modem())
                .add("generator", one.channel().generator(), other.channel().generator());
        if (one.decoders().size() != other.decoders().size()) {
            add("decoders", String.join(" ", one.decoders()), String.join(" ", other.decoders()));
        } else if (sameCode) {
            // Default thresholds follow the code, so another code would only bring more of the same news.
            comparePoints();
        }
    }

    /** Also compares these two values. */
    Differences add(String name, @Nullable Object ofFirst, @Nullable Object ofSecond) {
        if (!Objects.equals(ofFirst, ofSecond)) {
            String one = Objects.toString(ofFirst, "none");
            String other = Objects.toString(ofSecond, "none");
            int same = Arrays.mismatch(one.toCharArray(), other.toCharArray());
            int from = same > SHOWN_BEFORE ? same - SHOWN_BEFORE : 0;
            String cut = from > 0 ? "..." : "";
            found.add(name + " (" + cut + Echo.of(one.substring(from)) + " against " + cut
                    + Echo.of(other.substring(from)) + ")");
        }
        return this;
    }

    /** If there is a difference, throws with it between these words. */
    void refuse(String before, String after) {
        if (!found.isEmpty()) {
            String named = String.join(", ", found.subList(0, Math.min(found.size(), MAX_NAMED)));
            throw new IllegalArgumentException(before + named + (found.size() > MAX_NAMED ? " and more" : "") + after);
        }
    }

    private void comparePoints() {
        int known = found.size();
        for (CurvePoint point : first.points()) {
            second.at(point.channel()).ifPresent(other -> compare(point, other));
            if (found.size() > known) {
                return;
            }
        }
    }

    private void compare(CurvePoint point, CurvePoint other) {
        if (!Objects.equals(first.profiles().get(point.channel()), second.profiles().get(point.channel()))) {
            found.add("the profile designed at " + point.channel());
        }
        for (int i = 0; i < point.scores().size(); i++) {
            add("decoder " + (i + 1), withoutBackend(point.scores().get(i).settings()),
                    withoutBackend(other.scores().get(i).settings()));
        }
    }

    /** A spec in force, less the one key that changes no bit. */
    static String withoutBackend(String settings) {
        return settings.replaceFirst("[:,]backend=\\w+$", "");
    }

    /** Two CRCs of one width, or two versions of one profile's file, have the same description. */
    private void nameCodes(RunSetup one, RunSetup other) {
        add("code", one.codeName(), other.codeName());
        if (found.isEmpty()) {
            add("CRC", one.code().crc().map(Crc::toString).orElse(null),
                    other.code().crc().map(Crc::toString).orElse(null));
        }
        if (found.isEmpty()) {
            add("profile", one.code().profileHex(), other.code().profileHex());
        }
        if (found.isEmpty()) {
            add("code", one.code().spec(), other.code().spec());
        }
        if (found.isEmpty()) {
            found.add("whether the code is designed at each point");
        }
    }
}
