package io.polarlane.dist;

import static org.assertj.core.api.Assertions.assertThat;

import io.polarlane.cli.Main;
import java.time.LocalDate;
import java.util.Map;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

class ManPagesTest {
    private final ManPages pages = new ManPages("1.2.3", LocalDate.of(2026, 1, 2));

    @Test
    void everyCommandHasAPageWithAllItsOptions() {
        CommandSpec program = Main.commandLine().getCommandSpec();
        Map<String, String> written = pages.of(program);
        assertThat(written).containsKeys("polarlane.1", "polarlane-bench.1");
        program.subcommands().forEach((name, command) -> {
            assertThat(written.get("polarlane.1")).contains("\\fB" + name + "\\fR");
            assertThat(written.get("polarlane-" + name + ".1").replace("\\-", "-"))
                    .contains(command.getCommandSpec().optionsMap().keySet()).doesNotContain("%%", "%n");
        });
    }

    @Test
    void helpTextIsNeverTakenForRoff() {
        CommandSpec program = CommandSpec.create().name("tool")
                .addOption(OptionSpec.builder("--to").description(".csv or C:\\new, 2%% of 'all'").build());
        program.usageMessage().footer("Examples:", "  tool --to 5%%");
        assertThat(pages.of(program).get("tool.1"))
                .contains("\n\\&.csv or C:\\enew, 2% of \\(aqall\\(aq\n", "\\fBtool \\-\\-to 5%\\fR");
    }
}
