package io.polarlane.cli;

import io.polarlane.RateProfile;

/** The value of {@code --profile}. */
final class ProfileArgument {
    private ProfileArgument() {}

    /** The profile that {@code text} names, for a mother code of {@code length} positions. */
    static RateProfile resolve(String text, int length) {
        return RateProfile.parse(text);
    }
}
