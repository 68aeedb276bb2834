package dev.fieldmesh.io.pose;

import dev.fieldmesh.pose.internal.Angles;
import java.math.BigDecimal;

/** What a number in a table of angles counts. */
public enum AngleUnit {
    /** 360 to a turn. */
    DEGREES,
    /** 2π to a turn. */
    RADIANS;

    BigDecimal degrees(BigDecimal angle) {
        return this == RADIANS ? Angles.fromRadians(angle) : angle;
    }
}
