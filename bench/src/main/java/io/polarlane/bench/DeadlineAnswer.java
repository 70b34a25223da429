package io.polarlane.bench;

import io.polarlane.bench.Launch.Queue;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Whether one decoder meets a deadline at one point: the figures, and the sentence that answers. */
final class DeadlineAnswer {
    /** The share that may miss, unless one is given. */
    private static final double USUAL_MISS = 1e-3;
    /** From this share of stalls on, misses that the decoder itself does not need are the machine's. */
    private static final double SOME_STALLS = 0.01;

    private enum Word {
        YES("Yes"), NO("No"), UNKNOWN("Not known");

        final String text;

        Word(String text) {
            this.text = text;
        }
    }

    private record Answer(Word word, String reason) {}

    private final SpeedSettings settings;
    private final Timing timing;
    private final double allowed;
    private final Misses raw;
    private final Misses own;
    /** That of the fork with the lowest rate. */
    private final Queue queue;
    private final @Nullable Misses trial;

    DeadlineAnswer(SpeedSettings settings, Timing timing, List<Queue> forks) {
        this.settings = settings;
        this.timing = timing;
        allowed = settings.miss == 0 ? USUAL_MISS : settings.miss;
        raw = Misses.of(timing, settings.deadlineNanos);
        own = Misses.of(forks.stream().mapToDouble(Queue::ownMissShare).average().orElseThrow(), timing.pass().calls());
        queue = forks.stream().min(Comparator.comparingDouble(Queue::maxRate)).orElseThrow();
        trial = queue.trial() == null ? null : Misses.of(new Timing(queue.trial()), settings.deadlineNanos);
    }

    void put(Row row) {
        row.append("deadline_us", settings.deadlineNanos / 1e3).append("miss_share", raw.share())
                .append("miss_low", raw.low()).append("miss_high", raw.high()).append("own_miss_share", own.share())
                .append("meets_deadline", answer().word().name().toLowerCase(Locale.ROOT));
        if (settings.miss != 0) {
            row.append("max_rate", queue.maxRate()).append("own_max_rate", queue.ownMaxRate())
                    .append("trial_rate", trial == null ? null : queue.trialRate())
                    .append("trial_miss_share", trial == null ? null : trial.share())
                    .append("rate_confirmed", trial == null ? null : trial.share() <= allowed);
        }
    }

    /** {@code subject} is the decoder at its point. */
    String sentence(String subject) {
        Answer answer = answer();
        return "Does " + subject + " meet " + digits(settings.deadlineNanos / 1e3, 6) + " us for all but "
                + percent(allowed) + " of " + (settings.batch == 1 ? "frames" : "batches")
                + (settings.rate == 0 ? "" : ", at " + rate(settings.rate)) + "? " + answer.word().text + ": "
                + answer.reason() + ".";
    }

    private Answer answer() {
        String missed = percent(raw.share()) + " missed it (" + percent(raw.low()) + " to " + percent(raw.high()) + ")";
        if (settings.rate * timing.ownMeanNanos() > 1e9 * settings.threads) {
            return new Answer(Word.NO, "it cannot keep up with that rate, so its queue grows without end");
        }
        if (own.low() > allowed && raw.share() > allowed) {
            return new Answer(Word.NO, "the decoder itself is too slow for " + percent(own.share()) + " of them");
        }
        if (raw.high() <= allowed) {
            return settings.miss == 0 || settings.rate != 0 ? new Answer(Word.YES, missed) : byTrial(missed);
        }
        if (raw.share() > allowed && own.share() <= allowed && timing.stalledShare() >= SOME_STALLS) {
            return new Answer(Word.UNKNOWN, missed + ", but the thread was stalled for "
                    + percent(timing.stalledShare())
                    + " of the time, and the decoder itself is too slow for " + percent(own.share())
                    + "; run it on an idle core, with --pin");
        }
        return raw.low() > allowed
                ? new Answer(Word.NO, missed + " on this machine, and the decoder itself is too slow for "
                        + percent(own.share()))
                : new Answer(Word.UNKNOWN, missed + ", which is too close to call; raise --frames");
    }

    private Answer byTrial(String missed) {
        if (trial == null) {
            return new Answer(Word.UNKNOWN, missed + ", but in one of the forks too many did at any rate");
        }
        String real = "in a real run at " + rate(queue.trialRate()) + ", " + percent(trial.share()) + " missed it";
        return trial.share() <= allowed ? new Answer(Word.YES, "up to " + rate(queue.maxRate()) + "; " + real)
                : new Answer(Word.UNKNOWN, "the recorded times allow " + rate(queue.maxRate()) + ", but " + real
                        + "; try a lower --rate, or an idle core with --pin");
    }

    private static String rate(double frames) {
        return String.format(Locale.ROOT, frames < 100 ? "%.3g" : "%,.0f", frames) + " frames a second";
    }

    private static String percent(double share) {
        return digits(100 * share, 2) + "%";
    }

    private static String digits(double value, int count) {
        return BigDecimal.valueOf(value).round(new MathContext(count, RoundingMode.HALF_EVEN)).stripTrailingZeros()
                .toPlainString();
    }
}
