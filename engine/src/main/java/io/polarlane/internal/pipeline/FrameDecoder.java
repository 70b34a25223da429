package io.polarlane.internal.pipeline;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.code.Identities;
import io.polarlane.internal.pipeline.stage.Counter;
import io.polarlane.internal.pipeline.stage.LaneDecoder;
import io.polarlane.internal.pipeline.stage.Stage;
import io.polarlane.internal.pipeline.stage.TreeDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decodes the frames of one code, alone or in batches, with a {@link BlockDecoder} for each code block. */
public final class FrameDecoder implements Receiver {
    private final Framing framing;
    private final BlockDecoder[] blocks;
    private final List<String> counters;
    /** Made with the first batch. */
    private @Nullable Batch batch;
    /** One for each block, made with the first batch that is large enough; none if the first stage has no lanes. */
    private GroupDecoder @Nullable [] groups;

    /** {@code stages} is asked once for each code block. */
    public FrameDecoder(Framing framing, Supplier<List<Stage>> stages) {
        this.framing = framing;
        List<List<Stage>> stagesOfBlocks = Stream.generate(stages).limit(framing.blocks()).toList();
        Stream<String> own =
                stagesOfBlocks.getFirst().stream().flatMap(stage -> stage.counters().stream()).map(Counter::name);
        counters = Stream.concat(Counter.ALWAYS.stream(), own).distinct().toList();
        blocks = new BlockDecoder[stagesOfBlocks.size()];
        Arrays.setAll(blocks, i -> new BlockDecoder(framing, i, stagesOfBlocks.get(i), counters));
    }

    @Override
    public List<String> counters() {
        return counters;
    }

    @Override
    public boolean decode(float[] llrs, byte[] payload) {
        return decode(llrs, 0, payload, 0, -1);
    }

    /** The same for a frame and a payload within longer arrays. */
    public boolean decode(float[] llrs, int offset, byte[] payload, int payloadOffset) {
        return decode(llrs, offset, payload, payloadOffset, -1);
    }

    @Override
    public void decode(LlrSource source, long first, int frames, Outcomes outcomes) {
        if (batch == null) {
            batch = new Batch(framing.length());
        }
        outcomes.clear(frames);
        batch.open(source, first, outcomes);
        try {
            boolean suitsLanes = frames >= LaneDecoder.LOADED && outcomes.metrics == null && !framing.isBlind();
            if (!suitsLanes || !decodeOnLanes(batch, frames)) {
                for (int i = 0; i < frames; i++) {
                    decodeAlone(batch, i, first + i);
                }
            }
        } finally {
            batch.close();
        }
    }

    @Override
    public List<FinalList.Entry> decodeList(float[] llrs) {
        decode(llrs, new byte[framing.payloadLength()]);
        return FinalList.of(blocks, framing.payloadLength(), llrs);
    }

    @Override
    public double metric() {
        double metric = 0;
        for (BlockDecoder block : blocks) {
            metric += block.metric(block.chosenRank());
        }
        return metric;
    }

    /** The {@link BlockDecoder#identity} of the last frame that was decoded alone. */
    public int identity() {
        return blocks[0].identity();
    }

    /** Writes the packed mother codeword of that frame's first block, which has passed. */
    public void codeword(long[] words) {
        blocks[0].codeword(words);
    }

    @Override
    public long count(int counter) {
        long count = 0;
        for (BlockDecoder block : blocks) {
            count = block.addCount(counter, count);
        }
        return count;
    }

    int stages() {
        return blocks[0].stages.size();
    }

    /** Tells whether there are lanes. */
    private boolean decodeOnLanes(Batch open, int frames) {
        if (groups == null) {
            groups = Arrays.stream(blocks).map(block -> GroupDecoder.of(open, block, 0)).filter(Objects::nonNull)
                    .toArray(GroupDecoder[]::new);
        }
        if (groups.length == 0) {
            return false;
        }
        for (GroupDecoder group : groups) {
            group.clear();
        }
        // Frames that are loaded together come from far apart, so that the CPU sees long runs to prefetch.
        int runs = LaneDecoder.LOADED;
        int run = frames / runs;
        for (int turn = 0; turn < frames; turn++) {
            int i = turn < runs * run ? turn % runs * run + turn / runs : turn;
            for (GroupDecoder group : groups) {
                group.add(i);
            }
            // Two blocks that share an odd length leave the last LLR unread.
            open.requireNumbers(i, blocks.length * framing.matching().length());
        }
        for (GroupDecoder group : groups) {
            group.finish();
        }
        Identities known = framing.outer().identities();
        Arrays.fill(open.outcomes.identities, 0, frames, known == null ? -1 : known.sent());
        return true;
    }

    /** The frame has this {@code index} in the batch, and this {@code number} in its source. */
    private void decodeAlone(Batch open, int index, long number) {
        Outcomes outcomes = open.outcomes;
        open.show(index);
        outcomes.passed[index] = decode(
                open.window.array(), open.window.offset(), outcomes.payloads, index * framing.payloadLength(), number);
        outcomes.identities[index] = blocks[0].identity();
        for (int counter = 0; counter < outcomes.counts.length; counter++) {
            outcomes.counts[counter][index] = count(counter);
        }
        if (outcomes.metrics != null) {
            outcomes.metrics[index] = metric();
        }
        if (outcomes.soft != null) {
            outcomes.soft.fill(index, framing, blocks);
        }
    }

    private boolean decode(float[] llrs, int offset, byte[] payload, int payloadOffset, long frame) {
        boolean passed = true;
        try {
            for (BlockDecoder block : blocks) {
                passed &= block.decode(llrs, offset, payload, payloadOffset);
            }
        } catch (IllegalArgumentException e) {
            // A tree decoder finds a NaN at no extra cost, but knows only its position in the mother code.
            requireNumbers(llrs, offset, 0, frame);
            throw e;
        }
        requireNumbers(llrs, offset, blocks.length * framing.matching().length(), frame);
        return passed;
    }

    /** A frame that is not in a batch has the number −1. */
    private void requireNumbers(float[] llrs, int offset, int from, long frame) {
        for (int i = from; i < framing.length(); i++) {
            if (Float.isNaN(llrs[offset + i])) {
                throw TreeDecoder.notANumber(i, frame < 0 ? "the frame" : "frame " + frame);
            }
        }
    }
}
