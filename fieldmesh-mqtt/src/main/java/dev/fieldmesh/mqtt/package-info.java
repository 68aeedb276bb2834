/** An MQTT broker as the transport of a fleet, as a source of readings and as a place for results. */
@NullMarked
package dev.fieldmesh.mqtt;

import org.jspecify.annotations.NullMarked;
