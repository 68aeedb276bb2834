package dev.fieldmesh.io.readings;

import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.Layout;
import dev.fieldmesh.io.text.Vocabulary;
import java.util.List;

/** The headings that say what a column holds, as {@link Layout#key} writes them. */
final class KnownColumnNames {
    /** The most telling come first. */
    private static final List<String> NAMES = List.of(
            "agent",
            "agentid",
            "node",
            "nodeid",
            "mote",
            "moteid",
            "sensorid",
            "stationid",
            "deviceid",
            "id",
            "sensor",
            "station",
            "stn",
            "device",
            "name",
            "label",
            "host",
            "hostname",
            "router",
            "site",
            "vertex");

    private KnownColumnNames() {}

    static int nameColumn(List<String> headings) {
        return Layout.find(headings, NAMES);
    }

    /** Headings may be numbers, such as years or agents' ids, so only the first cell can vouch for such a row. */
    static boolean isHeader(List<String> row) {
        if (row.size() > 1 && (nameColumn(row.subList(0, 1)) == 0 || Vocabulary.isTime(row.get(0)))) {
            return row.stream().noneMatch(cell -> Numbers.isNumber(cell) && Numbers.whole(cell) < 0);
        }
        return nameColumn(row) >= 0 && row.stream().noneMatch(Numbers::isNumber);
    }
}
