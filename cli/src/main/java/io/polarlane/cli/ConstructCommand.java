package io.polarlane.cli;

import picocli.CommandLine.Command;

@Command(name = "construct")
final class ConstructCommand {}
