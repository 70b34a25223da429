package io.polarlane.cli.results;

/** Parts of file names. */
public final class FileNames {
    private FileNames() {}

    /** {@code pscl:L=32} as {@code pscl_L32}, which is safe on every file system. */
    public static String plain(String text) {
        return text.replaceAll("[:,]", "_").replaceAll("[^A-Za-z0-9._-]", "");
    }
}
