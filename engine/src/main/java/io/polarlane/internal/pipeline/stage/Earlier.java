package io.polarlane.internal.pipeline.stage;

/** What a stage takes from those before it. */
public enum Earlier {
    NOTHING,
    /** The path of SC, which comes straight before it, whether or not that passes the CRC. */
    SC_PATH,
    /** The answer of the stage before, if that passed the CRC. */
    ANSWER
}
