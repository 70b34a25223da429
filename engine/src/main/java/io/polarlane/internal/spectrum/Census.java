package io.polarlane.internal.spectrum;

import java.util.Arrays;

/** What is known of a spectrum: words found of each weight, without the zero word. Every count is a lower bound. */
public final class Census {
    private final long[] counts;
    private int provenThrough = -1;

    public Census(int length) {
        counts = new long[length + 1];
    }

    public long[] counts() {
        return counts.clone();
    }

    /** Up to this weight the counts are exact. */
    public int provenThrough() {
        return provenThrough;
    }

    /** The weight of the lightest word found, or one more than the length. */
    public int lightest() {
        int weight = 0;
        while (weight < counts.length && counts[weight] == 0) {
            weight++;
        }
        return weight;
    }

    int length() {
        return counts.length - 1;
    }

    long[] newTally() {
        return new long[counts.length];
    }

    /** Takes in a tally of distinct words. Two tallies may hold the same words, so they are never added. */
    void merge(long[] tally) {
        Arrays.setAll(counts, weight -> Math.max(counts[weight], tally[weight]));
    }

    void prove(int weight) {
        provenThrough = Math.clamp(weight, provenThrough, length());
    }

    /** The census of a frame that has this code block and then another. */
    public Census beside(Census other) {
        Census both = new Census(length() + other.length());
        for (int weight = 0; weight <= length(); weight++) {
            long words = counts[weight] + (weight == 0 ? 1 : 0);
            for (int second = 0; words > 0 && second <= other.length(); second++) {
                both.counts[weight + second] += words * (other.counts[second] + (second == 0 ? 1 : 0));
            }
        }
        both.counts[0]--;
        both.prove(Math.min(provenThrough, other.provenThrough));
        return both;
    }
}
