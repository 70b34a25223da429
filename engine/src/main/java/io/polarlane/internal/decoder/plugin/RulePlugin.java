package io.polarlane.internal.decoder.plugin;

import io.polarlane.internal.code.Framing;
import io.polarlane.internal.decoder.Keys;
import io.polarlane.internal.decoder.exact.ExactListDecoder;
import io.polarlane.internal.decoder.exact.ExactSoftList;
import io.polarlane.internal.decoder.exact.PruningRules;
import io.polarlane.internal.pipeline.soft.Checks;
import io.polarlane.internal.pipeline.stage.Stage;
import io.polarlane.internal.spec.Settings;
import io.polarlane.spi.PruningRule;
import java.util.List;

/** The exact list decoder under someone else's pruning rule. */
final class RulePlugin extends Plugin {
    private final PruningRule.Family family;

    RulePlugin(PruningRule.Family family) {
        super(family, List.of(Keys.L, Keys.ARITH));
        this.family = family;
    }

    @Override
    public boolean impliesExact(Settings settings) {
        return true;
    }

    @Override
    public List<Stage> stages(Framing code, Settings resolved, boolean wholeList) {
        return List.of(Stage.of(new ExactListDecoder(
                code.mother(), resolved.get(Keys.L), rules(code, resolved), Keys.trace(code, resolved))));
    }

    @Override
    public List<Stage> softStages(Framing code, Settings resolved) {
        return List.of(Stage.of(new ExactSoftList(code.mother(), resolved.get(Keys.L), rules(code, resolved),
                Keys.trace(code, resolved), Checks.of(code))));
    }

    private PruningRules rules(Framing code, Settings resolved) {
        PruningRule rule = blame.ask("a rule", () -> family.open(new PluginSetup(code, resolved)));
        return new PruningRules(name(), new PruningRule() {
            @Override
            public boolean discards(int position, double bitMetric, double pathMetric, double best) {
                return blame.ask("a verdict", () -> rule.discards(position, bitMetric, pathMetric, best));
            }

            @Override
            public void startFrame() {
                blame.run(rule::startFrame);
            }

            @Override
            public void discarded(int position, double pathMetric) {
                blame.run(() -> rule.discarded(position, pathMetric));
            }
        });
    }
}
