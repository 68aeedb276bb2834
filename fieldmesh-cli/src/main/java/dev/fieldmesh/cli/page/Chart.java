package dev.fieldmesh.cli.page;

import dev.fieldmesh.io.support.JsonObject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A figure of up to three quantities against rounds. */
final class Chart {
    private final String title;
    private final List<JsonObject> series = new ArrayList<>();
    private final JsonObject data;

    Chart(String title, String upward, int[] rounds) {
        this.title = title;
        data = new JsonObject()
                .put("rounds", rounds)
                .put("across", "Round")
                .put("upward", upward)
                .put("series", series);
    }

    /** A value that is not finite leaves a gap. */
    Chart line(String label, double[] values) {
        series.add(new JsonObject().put("label", label).put("values", values));
        return this;
    }

    /** A level to compare the lines with. */
    Chart reference(String label, double value, int points) {
        series.add(new JsonObject()
                .put("label", label)
                .put("values", Collections.nCopies(points, value))
                .put("reference", true));
        return this;
    }

    /** Names what is counted along the bottom, in place of rounds. */
    Chart across(String label) {
        data.put("across", label);
        return this;
    }

    Chart fromZero() {
        data.put("fromZero", true);
        return this;
    }

    /** From 0 upward, by powers of ten if the values are large. */
    Chart onManyScales() {
        data.put("manyScales", true);
        return fromZero();
    }

    /** Marks the round that the network's slider shows. */
    Chart followingPlayer() {
        data.put("followsPlayer", true);
        return this;
    }

    Figure figure(String caption) {
        return new Figure("lines", title, caption, data, false, List.of());
    }
}
