/** A fleet member's metrics for Prometheus, its status as JSON, and a live page. */
@SuppressWarnings("requires-automatic") // Prometheus's library has no descriptors.
module fieldmesh.status {
    requires transitive fieldmesh.agent;
    requires fieldmesh.io;
    requires io.prometheus.metrics.model;
    requires io.prometheus.writer.text;
    requires jdk.httpserver;

    exports dev.fieldmesh.status;
}
