/** The command line. It exports nothing. */
@SuppressWarnings({"module", "requires-automatic"}) // Later modules are named, and some libraries have no descriptor.
module fieldmesh.cli {
    requires fieldmesh.agent;
    requires fieldmesh.core;
    requires fieldmesh.io;
    requires fieldmesh.mqtt;
    requires fieldmesh.status;
    requires info.picocli;
    requires jdk.unsupported;

    opens dev.fieldmesh.cli to
            info.picocli;
    opens dev.fieldmesh.cli.command to
            info.picocli;
}
