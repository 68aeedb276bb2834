package dev.fieldmesh.io.pose;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.pose.internal.Angles;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a number in a table of angles counts. */
public enum AngleUnit {
    /** 360 to a turn. */
    DEGREES,
    /** 2π to a turn. */
    RADIANS;

    private static final Pattern SAYS_RADIANS =
            Pattern.compile("(?<![a-z])rad(s|ians?)?(?![a-z])|^(angle|heading|theta|yaw)rad");
    private static final Pattern SAYS_DEGREES =
            Pattern.compile("(?<![a-z])deg(s|rees?)?(?![a-z])|^(angle|heading|theta|yaw)deg|\u00B0");

    /** The unit that a column's heading names, or else the one asked for, or else degrees. */
    static AngleUnit of(String heading, @Nullable AngleUnit asked, Location place) {
        String text = heading.toLowerCase(Locale.ROOT);
        AngleUnit named = SAYS_RADIANS.matcher(text).find()
                ? RADIANS
                : SAYS_DEGREES.matcher(text).find() ? DEGREES : null;
        if (named != null && asked != null && named != asked) {
            throw new BadInputException(
                    place,
                    Message.of(
                                    "The column " + Words.quote(heading) + " is in " + Words.of(named) + ", but ",
                                    Setting.UNIT,
                                    " says " + Words.of(asked) + ".")
                            .withRemedy("Leave out ", Setting.UNIT, ", or correct the header."));
        }
        return named != null ? named : asked != null ? asked : DEGREES;
    }

    BigDecimal degrees(BigDecimal angle) {
        return this == RADIANS ? Angles.fromRadians(angle) : angle;
    }
}
