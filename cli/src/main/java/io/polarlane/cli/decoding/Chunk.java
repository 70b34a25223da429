package io.polarlane.cli.decoding;

import io.polarlane.Decoder;
import io.polarlane.Results;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Consecutive frames and their results. It is reused, and one thread holds it at a time. */
final class Chunk {
    final BatchLlrs llrs;
    final Results results;
    /** Each frame's final list, where that was asked for. */
    final List<List<Decoder.Candidate>> lists = new ArrayList<>();
    /** The refusal of the frame that follows these, to be thrown once they are written. */
    @Nullable IllegalArgumentException fault;

    Chunk(BatchLlrs llrs, Results results) {
        this.llrs = llrs;
        this.results = results;
    }

    void decode(Decoder decoder, boolean withResults, boolean withLists) throws IOException {
        llrs.load();
        try {
            decodeLoaded(decoder, withResults, withLists);
        } catch (IllegalArgumentException e) {
            // The decoder finds a NaN at no extra cost, but does not know the frame's number in the file.
            fault = llrs.cutAtNaN();
            if (fault == null) {
                throw e;
            }
            decodeLoaded(decoder, withResults, withLists);
        }
    }

    private void decodeLoaded(Decoder decoder, boolean withResults, boolean withLists) {
        lists.clear();
        if (withResults) {
            decoder.decode(llrs.view(), 0, llrs.count(), results);
        }
        for (int i = 0; withLists && i < llrs.count(); i++) {
            lists.add(decoder.decodeList(llrs.trueLlrs(i)));
        }
    }

    /** The frame's answer within its list, or null if that is empty. */
    Decoder.@Nullable Candidate answerInList(int frame) {
        List<Decoder.Candidate> list = lists.get(frame);
        return list.stream().filter(Decoder.Candidate::passed).findFirst()
                .orElse(list.isEmpty() ? null : list.getFirst());
    }

    boolean passed(int frame) {
        if (lists.isEmpty()) {
            return results.passed(frame);
        }
        Decoder.Candidate answer = answerInList(frame);
        return answer != null && answer.passed();
    }

    double metric(int frame) {
        if (lists.isEmpty()) {
            return results.metric(frame);
        }
        Decoder.Candidate answer = answerInList(frame);
        return answer == null ? Double.POSITIVE_INFINITY : answer.metric();
    }
}
