package io.polarlane.cli;

import picocli.CommandLine.Command;

@Command(name = "encode")
final class EncodeCommand {}
