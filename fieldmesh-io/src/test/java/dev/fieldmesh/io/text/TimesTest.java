package dev.fieldmesh.io.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "2024-03-01T12:30:05Z @ 2024-03-01T12:30:05Z @ 0",
                "2024-03-01 12:30 @ 2024-03-01T12:30:00Z @",
                "2024-03-01 @ 2024-03-01T00:00:00Z @",
                "2024-03-01T12:30:05,25+01:00 @ 2024-03-01T11:30:05.250Z @ 3600",
                "2024-03-01 12:30:05-0330 @ 2024-03-01T16:00:05Z @ -12600",
                "2024-03-01 12:30:05.123456789+02 @ 2024-03-01T10:30:05.123456789Z @ 7200",
                "2024-03-01 12:30:05 UTC @ 2024-03-01T12:30:05Z @ 0",
                "2024-03-01 12:30:05 +0100 CET @ 2024-03-01T11:30:05Z @ 3600",
                "2024-03-01T12:30+01:00[Europe/Rome] @ 2024-03-01T11:30:00Z @ 3600",
                "20240301T123005Z @ 2024-03-01T12:30:05Z @ 0",
                "20240301123005 @ 2024-03-01T12:30:05Z @",
                "20240301 @ 2024-03-01T00:00:00Z @",
                "2024/3/1 9:05 @ 2024-03-01T09:05:00Z @",
                "01/03/2024 12:05 AM @ 2024-03-01T00:05:00Z @",
                "1.3.24 18.00.00 @ 2024-03-01T18:00:00Z @",
                "2024-02-29 24:00:00 @ 2024-03-01T00:00:00Z @",
                "Fri, 01 Mar 2024 12:30:05 GMT @ 2024-03-01T12:30:05Z @ 0",
                "March 1, 2024 1:00 pm @ 2024-03-01T13:00:00Z @",
                "1709296205 @ 2024-03-01T12:30:05Z @ 0",
                "1709296205.5 @ 2024-03-01T12:30:05.500Z @ 0",
                "1709296205123 @ 2024-03-01T12:30:05.123Z @ 0",
                "1709296205123456 @ 2024-03-01T12:30:05.123456Z @ 0",
                "1709296205123456789 @ 2024-03-01T12:30:05.123456789Z @ 0",
                "9:05 @ 1970-01-01T09:05:00Z @"
            })
    void timesAreRead(String cell, String instant, Integer offset) {
        Times.Time time = Times.parse(cell, true);
        assertThat(time.instant()).isEqualTo(Instant.parse(instant));
        assertThat(time.offset()).isEqualTo(offset);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "soon",
                "2024-02-30",
                "2024-13-01",
                "2024-03-01 25:00",
                "2024-03-01 24:30",
                "2024-03-01 13:00 PM",
                "2024-03-01 12:00 CET",
                "03/13/2024",
                "1/2/345",
                "1e99"
            })
    void otherTextIsNoTime(String cell) {
        assertThat(Times.parse(cell, true)).isNull();
    }
}
