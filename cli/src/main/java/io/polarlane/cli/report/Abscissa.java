package io.polarlane.cli.report;

/** What a curve runs over. Curves share a chart only if they share this. */
enum Abscissa {
    EBN0("", "Eb/N0 (dB)"),
    ERASURES("-bec", "Erasure probability"),
    FLIPS("-bsc", "Crossover probability"),
    NOISE_LEVEL("-noise", "Noise level, as Eb/N0 (dB)"),
    ESN0("-esn0", "Es/N0 (dB)"),
    /** A table that says no more than SNR may mean either. */
    SNR("-snr", "SNR (dB)"),
    OPTICAL_POWER("-rop", "Received optical power (dB)"),
    WEIGHT("-weight", "Weight");

    /** What it adds to a chart's name. */
    final String suffix;
    final String label;

    Abscissa(String suffix, String label) {
        this.suffix = suffix;
        this.label = label;
    }

    static Abscissa ofChannel(String kind) {
        return switch (kind) {
            case "bec" -> ERASURES;
            case "bsc" -> FLIPS;
            case "noise" -> NOISE_LEVEL;
            default -> EBN0;
        };
    }
}
