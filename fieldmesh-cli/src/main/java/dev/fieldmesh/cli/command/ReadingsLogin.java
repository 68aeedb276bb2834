package dev.fieldmesh.cli.command;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that log in to the broker from which readings come. */
final class ReadingsLogin {
    @Option(
            names = "--readings-user",
            order = 61,
            paramLabel = "NAME",
            description = "Log in to the broker of --readings-from. Default: $FIELDMESH_READINGS_USER.")
    @Nullable
    String user;

    @Option(
            names = "--readings-password-file",
            order = 62,
            paramLabel = "FILE",
            description =
                    "A file whose first line is the password. Default: the value of $FIELDMESH_READINGS_PASSWORD.")
    @Nullable
    Path passwordFile;

    @Option(
            names = "--readings-ca",
            order = 63,
            paramLabel = "FILE",
            description = "For mqtts://, trust the certificates in this PEM file and no others.")
    @Nullable
    Path authorityFile;

    @Option(
            names = "--readings-cert",
            order = 64,
            paramLabel = "FILE",
            description = "For mqtts://, the client's certificate as a PEM file.")
    @Nullable
    Path certificateFile;

    @Option(
            names = "--readings-key",
            order = 65,
            paramLabel = "FILE",
            description = "The private key of that certificate, as a PEM file. Default: the certificate's file.")
    @Nullable
    Path keyFile;

    Login login() {
        return new Login("readings", user, passwordFile, authorityFile, certificateFile, keyFile);
    }
}
