/** An MQTT broker as a transport, a source of readings and a place for results. */
@SuppressWarnings({"module", "requires-automatic"}) // Later modules are named, and some libraries have no descriptor.
module fieldmesh.mqtt {
    requires transitive fieldmesh.agent;
    requires com.hivemq.client.mqtt;
    requires fieldmesh.io;

    exports dev.fieldmesh.mqtt;
}
