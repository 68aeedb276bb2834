/** Fields, matrices, networks, design, analysis and comparison. It reads no file and prints nothing. */
@SuppressWarnings({"module", "requires-automatic"}) // Later modules are named, and some libraries have no descriptor.
module fieldmesh.core {
    requires static transitive org.jspecify;

    exports dev.fieldmesh;
    exports dev.fieldmesh.aggregate;
    exports dev.fieldmesh.analysis;
    exports dev.fieldmesh.base;
    exports dev.fieldmesh.compare;
    exports dev.fieldmesh.design;
    exports dev.fieldmesh.field;
    exports dev.fieldmesh.graph;
    exports dev.fieldmesh.linalg;
    exports dev.fieldmesh.plan;
    exports dev.fieldmesh.pose;
    exports dev.fieldmesh.simulation;
    exports dev.fieldmesh.aggregate.internal to
            fieldmesh.io,
            fieldmesh.agent;
    exports dev.fieldmesh.plan.internal to
            fieldmesh.io,
            fieldmesh.agent;
    exports dev.fieldmesh.analysis.internal to
            fieldmesh.agent;
    exports dev.fieldmesh.base.internal to
            fieldmesh.io,
            fieldmesh.agent,
            fieldmesh.mqtt;
    exports dev.fieldmesh.pose.internal to
            fieldmesh.io;
}
