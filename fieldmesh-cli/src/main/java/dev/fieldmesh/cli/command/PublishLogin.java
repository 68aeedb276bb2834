package dev.fieldmesh.cli.command;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that log in to the broker to which results go. */
final class PublishLogin {
    @Option(
            names = "--publish-user",
            order = 71,
            paramLabel = "NAME",
            description = "Log in to the broker of --publish. Default: $FIELDMESH_PUBLISH_USER.")
    @Nullable
    String user;

    @Option(
            names = "--publish-password-file",
            order = 72,
            paramLabel = "FILE",
            description = "A file whose first line is the password. Default: the value of $FIELDMESH_PUBLISH_PASSWORD.")
    @Nullable
    Path passwordFile;

    @Option(
            names = "--publish-ca",
            order = 73,
            paramLabel = "FILE",
            description = "For mqtts://, trust the certificates in this PEM file and no others.")
    @Nullable
    Path authorityFile;

    @Option(
            names = "--publish-cert",
            order = 74,
            paramLabel = "FILE",
            description = "For mqtts://, the client's certificate as a PEM file.")
    @Nullable
    Path certificateFile;

    @Option(
            names = "--publish-key",
            order = 75,
            paramLabel = "FILE",
            description = "The private key of that certificate, as a PEM file. Default: the certificate's file.")
    @Nullable
    Path keyFile;

    Login login() {
        return new Login("publish", user, passwordFile, authorityFile, certificateFile, keyFile);
    }
}
