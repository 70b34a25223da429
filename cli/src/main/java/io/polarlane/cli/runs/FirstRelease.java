package io.polarlane.cli.runs;

import io.polarlane.Backend;
import io.polarlane.Code;
import io.polarlane.Crc;
import io.polarlane.Decoder;
import io.polarlane.DecoderOptions;
import io.polarlane.bench.Channel;
import io.polarlane.bench.Counts;
import io.polarlane.bench.CurvePoint;
import io.polarlane.bench.CurvePoint.Score;
import io.polarlane.cli.io.Echo;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the runs of the first release, which have no {@code code_spec}, as this version would have saved them. */
final class FirstRelease {
    /** That release described codes so. The text is final, whatever {@link Code#toString} has become. */
    private static final Pattern DESIGNED = Pattern.compile(
            "(?s)(Polar|PAC)\\(\\d+,\\d+\\).*?(?:, polynomial ([0-7]+))?"
            + "(?:, (shortened|punctured) from \\d+)?(, systematic)?(, bit-reversed)?");
    private static final Pattern STANDARD = Pattern.compile("NR (UCI|DCI|BCH)\\(.*?(?:, RNTI 0x([0-9A-F]{4}))?");
    /** With a shorter CRC, that release's ascl took too many of SC's wrong answers. */
    private static final int SAFE_CRC_BITS = 24;

    private FirstRelease() {}

    static String codeSpec(Fields run) {
        String name = run.shortText("code");
        String size = run.count("n") + ",K=" + run.count("k");
        Matcher standard = STANDARD.matcher(name);
        if (standard.matches()) {
            return standard.group(1).equals("BCH") ? "nr-bch" : "nr-" + lowerCase(standard.group(1)) + ":E=" + size
                    + (standard.group(2) == null ? "" : ",rnti=" + Integer.parseInt(standard.group(2), 16));
        }
        Matcher designed = DESIGNED.matcher(name);
        if (!designed.matches()) {
            throw Fields.damaged("code");
        }
        return lowerCase(designed.group(1)) + ":N=" + size
                + (run.has("profile") ? ",positions=" + run.text("profile") : ",profile=ga:0")
                + (run.has("crc") ? ",crc=" + run.shortText("crc") : "")
                + (designed.group(2) == null ? "" : ",poly=" + designed.group(2))
                + (designed.group(3) == null ? "" : ",removed=" + designed.group(3))
                + (designed.group(4) == null ? "" : ",systematic=true")
                + (designed.group(5) == null ? "" : ",reversed=true");
    }

    /** Refuses counts that were wrong, and restates those that have come to mean something else. */
    static SavedRun upgraded(SavedRun run) {
        return run.with(run.points().stream().map(point -> new CurvePoint(point.channel(),
                point.scores().stream().map(score -> upgraded(score, run, point.channel())).toList(), point.seconds(),
                point.complete())).toList());
    }

    private static Score upgraded(Score score, SavedRun run, Channel point) {
        DecoderOptions options = SavedSpec.parse(score.settings()).orElseThrow(() -> Fields.damaged("settings"));
        int crcBits = run.setup().code().crc().map(Crc::width).orElse(0);
        if (options.name().equals("ascl") && crcBits < SAFE_CRC_BITS) {
            throw new IllegalArgumentException("its counts for " + Echo.of(score.settings()) + " are from the first"
                    + " release, whose ascl lost more frames than it should with a CRC under " + SAFE_CRC_BITS
                    + " bits; they cannot be added to, so run it anew into another file");
        }
        if (options.name().equals("ascl") && !options.needsEbN0()) {
            // The same bits, whatever defaults the spec has gained.
            String settings = codeAt(run, point).decoder(options.withBackend(Backend.SCALAR)).options()
                    .withBackend(options.backend()).toString();
            return new Score(settings, score.baseline(), score.counts(), score.errorFrames());
        }
        if (options.withBackend(Backend.AUTO).equals(DecoderOptions.sc())) {
            Counts rebased = score.counts().with("fg_ops", fastScOps(codeAt(run, point), score.counts().frames()));
            return new Score(score.settings(), score.baseline(), rebased, score.errorFrames());
        }
        return score;
    }

    /** Fast SC's work varied with the frame, and is now the same for all. */
    private static long fastScOps(Code code, long frames) {
        Decoder decoder = code.decoder(DecoderOptions.sc().withBackend(Backend.SCALAR));
        float[] llrs = new float[code.length()];
        Arrays.fill(llrs, 1);
        decoder.decode(llrs);
        return decoder.fgOps() > Long.MAX_VALUE / frames ? Long.MAX_VALUE : decoder.fgOps() * frames;
    }

    private static Code codeAt(SavedRun run, Channel point) {
        String profile = run.profiles().get(point);
        return profile == null ? run.setup().code() : Code.parse(run.setup().code().spec() + ",positions=" + profile);
    }

    private static String lowerCase(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
