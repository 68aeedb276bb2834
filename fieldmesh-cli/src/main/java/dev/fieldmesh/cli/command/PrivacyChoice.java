package dev.fieldmesh.cli.command;

import picocli.CommandLine.Option;

/** The option that masks readings. */
final class PrivacyChoice {
    @Option(
            names = "--private",
            order = 20,
            description = "Mask the readings, so that agents learn the sum and not each other's.")
    boolean wanted;
}
