package io.polarlane.cli.results;

import java.util.Objects;

/** Which Polarlane this is. */
public final class Version {
    private Version() {}

    /** The number in the jar's manifest. */
    public static String number() {
        return Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "unpackaged");
    }
}
