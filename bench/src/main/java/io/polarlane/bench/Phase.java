package io.polarlane.bench;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a decoder spends its time on, and the engine's classes and methods that do it. */
enum Phase {
    INPUT("Quantiser", "FloatWindow", "LlrSource", "LaneFeeder", "RateMatching"),
    /** With the nodes' decisions, the partial sums, and the walk between them. */
    F_AND_G,
    THRESHOLDS("ChooseKernel", "CloseCallKernel", "ScalarFork.choose", "ListForkKernels$Bounds",
            "ListForkKernels$Mark", "LeafNoteKernel", "FrameBitsKernels$Above", "PruningRules"),
    SELECTION("BisectionKernel", "NarrowRankKernel", "RadixKernel", "FullSort", "ScalarFork.select",
            "ListRankKernels", "PathStack"),
    COMPACTION("CompactKernel", "ScalarFork.compact", "ListSelectKernel", "ListForkKernels$Deal",
            "ListForkKernels$Adopt"),
    OUTPUT("Answer", "FrameUnloader", "Ranking", "Posterior"),
    OTHER;

    private static final String DECODERS = "io.polarlane.internal.decoder.";
    /** A kernel's copy for one shape has its address after its name. */
    private static final Pattern COPY = Pattern.compile("[/.+]0x[\\p{XDigit}.]+(?=\\.)");

    @SuppressWarnings("ImmutableEnumChecker") // It comes from List.of.
    final List<String> places;

    Phase(String... places) {
        this.places = List.of(places);
    }

    /** That of a stack of methods, each named with its class and package, the innermost first. */
    static Phase of(List<String> stack) {
        for (String method : stack) {
            String name = COPY.matcher(method).replaceFirst("") + ".";
            for (Phase phase : values()) {
                if (phase.places.stream().anyMatch(p -> name.contains("." + p + ".") || name.contains("." + p + "$"))) {
                    return phase;
                }
            }
        }
        return stack.stream().anyMatch(method -> method.startsWith(DECODERS)) ? F_AND_G : OTHER;
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
