package io.polarlane.bench.jmh;

import io.polarlane.Code;
import io.polarlane.DecoderOptions;
import io.polarlane.Threshold;
import io.polarlane.bench.Experiment;
import io.polarlane.bench.FramePool;
import io.polarlane.internal.code.MotherCode;
import io.polarlane.internal.decoder.lockstep.LockstepDecoder;
import io.polarlane.internal.decoder.lockstep.Thresholds;
import io.polarlane.internal.decoder.lockstep.kernel.Buffers;
import io.polarlane.internal.decoder.lockstep.kernel.Kernels;
import io.polarlane.internal.decoder.lockstep.kernel.Lanes;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The metrics that a decoder met at its forks, on real frames of Polar(1024,512) at 2 dB. */
final class RecordedForks {
    /** Too many for a branch predictor to learn. */
    private static final int FORKS = 4096;
    private static final int FRAMES = 2048;

    /** The branches on offer at one fork. The arrays are padded as the lanes want them. */
    static final class Offer {
        final int paths;
        final int gap;
        final short[] metrics;
        final short[] others;

        private Offer(Buffers buffers, Lanes lanes, int gap) {
            paths = buffers.paths;
            this.gap = gap;
            metrics = read(buffers, lanes, Lanes.METRIC);
            others = read(buffers, lanes, Lanes.OTHER);
        }

        private static short[] read(Buffers buffers, Lanes lanes, int row) {
            short[] values = new short[Buffers.padded(buffers.listSize)];
            Arrays.fill(values, Lanes.NEVER);
            lanes.read(row, values);
            return values;
        }
    }

    private RecordedForks() {}

    /** The forks of {@code scl} that needed a selection or, if {@code pruned}, those of {@code pscl} that did not. */
    static Offer[] record(int listSize, boolean pruned) {
        DecoderOptions options = pruned ? DecoderOptions.pscl(listSize) : DecoderOptions.scl(listSize);
        Experiment experiment = Workloads.experiment("polar1024", 2, options);
        double gap = experiment.code().decoder(options).options().gap().map(Threshold::inNats)
                .orElse(Double.POSITIVE_INFINITY);
        List<Offer> offers = new ArrayList<>();
        LockstepDecoder decoder = new LockstepDecoder(
                mother(experiment.code()), listSize, new Thresholds(-gap, gap), false,
                (buffers, channel) -> watched(Kernels.scalar(buffers, channel), buffers, !pruned, offers));
        FramePool pool = new FramePool(experiment, FRAMES);
        for (int frame = 0; frame < FRAMES && offers.size() < FORKS; frame++) {
            decoder.decode(pool.llrs(frame), 0);
        }
        return offers.toArray(Offer[]::new);
    }

    private static MotherCode mother(Code code) {
        boolean[] data = new boolean[code.length()];
        for (int position : code.dataPositions()) {
            data[position] = true;
        }
        return MotherCode.polar(data);
    }

    private static Kernels watched(Kernels kernels, Buffers buffers, boolean selecting, List<Offer> offers) {
        Lanes lanes = kernels.lanes();
        InvocationHandler watcher = (_, method, arguments) -> {
            if (!method.getName().equals("choose")) {
                return method.invoke(lanes, arguments);
            }
            Offer offer = new Offer(buffers, lanes, (Integer) arguments[0]);
            int selections = buffers.survivors.selections;
            boolean changes = lanes.choose(offer.gap);
            if (changes && selecting == (buffers.survivors.selections > selections)) {
                offers.add(offer);
            }
            return changes;
        };
        Object proxy = Proxy.newProxyInstance(Lanes.class.getClassLoader(), new Class<?>[] {Lanes.class}, watcher);
        return new Kernels(kernels.floatToFixed(), kernels.rows(), (Lanes) proxy, kernels.bitOps());
    }
}
