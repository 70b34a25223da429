package io.polarlane.cli;

import picocli.CommandLine.Command;

@Command(name = "jmh")
final class JmhCommand {}
