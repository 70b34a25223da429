package io.polarlane.cli;

import picocli.CommandLine.Command;

@Command(name = "tune")
final class TuneCommand {}
