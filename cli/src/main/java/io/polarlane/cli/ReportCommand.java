package io.polarlane.cli;

import picocli.CommandLine.Command;

@Command(name = "report", description = "Draws result files as a page or as charts.")
final class ReportCommand {
}
