package io.polarlane.cli.frames;

/**
 * What one frame holds.
 *
 * @param bits true for bits, false for LLRs
 * @param length values in a frame; 0 for the rows of a matrix whose width is not known
 * @param variable what a MAT or npz file that is written calls them
 */
public record FrameShape(boolean bits, int length, String variable) {
    public FrameShape(boolean bits, int length) {
        this(bits, length, bits ? "bits" : "llrs");
    }

    /** The shape of frames that are read, for messages. Bits that are read are payloads, so their length is K. */
    @Override
    public String toString() {
        return bits ? "K = " + length + " bits" : "N = " + length + " LLRs";
    }

    /** The option that sets the length. */
    String option() {
        return bits ? "-K" : "-N";
    }
}
