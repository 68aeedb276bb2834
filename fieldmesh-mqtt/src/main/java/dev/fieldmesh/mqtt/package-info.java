/** Carries agents' packets through an MQTT broker. It may change in any release. */
@NullMarked
package dev.fieldmesh.mqtt;

import org.jspecify.annotations.NullMarked;
