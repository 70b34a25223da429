package io.polarlane.cli.runs;

import io.polarlane.cli.io.Echo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** Names the settings in which two runs differ. What cannot change a count, such as threads or kernels, is ignored. */
public final class Differences {
    /** A profile's name is only a way to its positions, which are compared in hex. */
    private static final Pattern PROFILE_NAME =
            Pattern.compile(", profile (.*?)(?=, (polynomial|shortened|punctured|systematic|bit-reversed)|$)");
    /** Of two long values, a message shows this many characters before the first that differs. */
    private static final int SHOWN_BEFORE = 40;
    private static final int MAX_NAMED = 4;

    private final SavedRun first;
    private final SavedRun second;
    private final List<String> found = new ArrayList<>();

    /** Compares all that decides the outcome of a frame. */
    public Differences(SavedRun first, SavedRun second) {
        this.first = first;
        this.second = second;
        add("code", PROFILE_NAME.matcher(first.text("code")).replaceFirst(""),
                PROFILE_NAME.matcher(second.text("code")).replaceFirst(""));
        if (found.isEmpty()) {
            key("CRC", "crc");
        }
        if (found.isEmpty() && !first.text("profile").equals(second.text("profile"))) {
            found.add("profile (" + profile(first) + " against " + profile(second) + ")");
        }
        boolean sameCode = found.isEmpty();
        key("seed", "seed").key("channel", "channel").key("assumed Eb/N0", "assumed_ebn0");
        if (first.decoders().size() != second.decoders().size()) {
            add("decoders", String.join(" ", first.decoders()), String.join(" ", second.decoders()));
        } else if (sameCode) {
            // Default thresholds follow the code, so another code would only bring more of the same news.
            comparePoints();
        }
    }

    /** Also compares a key of the header. */
    public Differences key(String name, String key) {
        return add(name, first.text(key), second.text(key));
    }

    /** Also compares these two values. */
    public Differences add(String name, Object ofFirst, Object ofSecond) {
        if (!ofFirst.equals(ofSecond)) {
            String one = ofFirst.toString();
            String other = ofSecond.toString();
            int same = Arrays.mismatch(one.toCharArray(), other.toCharArray());
            int from = same > SHOWN_BEFORE ? same - SHOWN_BEFORE : 0;
            String cut = from > 0 ? "..." : "";
            found.add(name + " (" + cut + Echo.of(one.substring(from)) + " against " + cut
                    + Echo.of(other.substring(from)) + ")");
        }
        return this;
    }

    /** If there is a difference, throws with it between these words. */
    public void refuse(String before, String after) {
        if (!found.isEmpty()) {
            String named = String.join(", ", found.subList(0, Math.min(found.size(), MAX_NAMED)));
            throw new IllegalArgumentException(before + named + (found.size() > MAX_NAMED ? " and more" : "") + after);
        }
    }

    private void comparePoints() {
        int known = found.size();
        for (Point point : first.points()) {
            second.at(point.channel()).ifPresent(other -> compare(point, other));
            if (found.size() > known) {
                return;
            }
        }
    }

    private void compare(Point point, Point other) {
        if (!Objects.equals(point.profile(), other.profile())) {
            found.add("the profile designed at " + point.channel());
        }
        for (int i = 0; i < point.scores().size(); i++) {
            add("decoder " + (i + 1), withoutBackend(point.scores().get(i).settings()),
                    withoutBackend(other.scores().get(i).settings()));
        }
    }

    /** A spec in force, less the one key that changes no bit. */
    public static String withoutBackend(String settings) {
        return settings.replaceFirst("[:,]backend=\\w+$", "");
    }

    private static String profile(SavedRun run) {
        String name = PROFILE_NAME.matcher(run.text("code")).results().map(match -> match.group(1)).findFirst()
                .map(Echo::ofPath).orElse("fixed");
        // Two versions of one profile file have the same name.
        return run.has("profile") ? name + ", hash " + Integer.toHexString(run.text("profile").hashCode()) : name;
    }
}
