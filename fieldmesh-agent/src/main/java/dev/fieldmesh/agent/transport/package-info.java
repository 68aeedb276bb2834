/** Ways to carry packets: UDP and MQTT. */
@NullMarked
package dev.fieldmesh.agent.transport;

import org.jspecify.annotations.NullMarked;
