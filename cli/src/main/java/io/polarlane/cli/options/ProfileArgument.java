package io.polarlane.cli.options;

import io.polarlane.Code;
import io.polarlane.RateProfile;
import io.polarlane.cli.io.Echo;
import io.polarlane.cli.profile.ProfileFile;
import io.polarlane.cli.profile.ProfileShape;
import java.io.File;
import java.util.regex.Pattern;

/** The value of {@code --profile}: the name of a rule, or a file. A name wins, so a file called rm is ./rm. */
public final class ProfileArgument {
    private static final Pattern RULE = Pattern.compile("(?is)\\s*+(rm|5g|pw|(ga|bec|mc):.*|hex:\\p{XDigit}*+)\\s*+");

    private ProfileArgument() {}

    /** The profile that {@code text} names, for the code that {@code builder} will make. */
    public static RateProfile resolve(String text, Code.Builder builder, int dataBits) {
        if (dataBits < 1 || dataBits > builder.motherLength()) {
            // No profile can fit, and the code's builder has the better message for that.
            return RateProfile.pw();
        }
        boolean badHex = text.regionMatches(true, 0, "hex:", 0, 4) && text.substring(4).matches("\\w*+")
                && !new File(text.substring(4)).exists();
        if (RULE.matcher(text).matches() || badHex) {
            return RateProfile.parse(text);
        }
        if (!ProfileFile.hasPrefix(text) && !new File(text).exists()) {
            throw new IllegalArgumentException("unknown rate profile '" + Echo.of(text) + "', and no file has that"
                    + " name; use ga:EBN0, rm, 5g, pw, bec:P, mc:EBN0, hex:DIGITS or a file");
        }
        return RateProfile.mask(ProfileFile.read(text, ProfileShape.of(builder, dataBits)));
    }
}
