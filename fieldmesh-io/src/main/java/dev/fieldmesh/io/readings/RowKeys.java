package dev.fieldmesh.io.readings;

import dev.fieldmesh.io.text.RowCursor;
import dev.fieldmesh.io.text.Times;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each row of a pass its key. The same key is the same list, and has the same number. */
final class RowKeys {
    /** The name of the key that {@link Interval} gives. */
    static final String TIME = "time";

    /** The keys that start with the same values. */
    private static final class Branch {
        private final List<String> values;
        private final Map<String, Branch> further = new HashMap<>();
        private int number = -1;

        Branch(List<String> values) {
            this.values = values;
        }
    }

    private final int[] columns;
    private final @Nullable Interval interval;
    private final @Nullable TimeReader times;
    private final Branch root = new Branch(List.of());
    private final Map<Long, String> starts = new HashMap<>();
    private Branch present = root;
    private int count;
    private String lastText = "";
    private Times.@Nullable Time lastTime;
    private long lastInterval;
    private @Nullable String lastStart;

    /** {@code times} may be null if there is no interval, and nobody asks for a row's time. */
    RowKeys(int[] columns, @Nullable Interval interval, @Nullable TimeReader times) {
        this.columns = columns;
        this.interval = interval;
        this.times = times;
    }

    /** The key of the cursor's row. Errors are left for the caller to place. */
    List<String> of(RowCursor row) {
        present = root;
        for (int column : columns) {
            descend(row.cell(column));
        }
        if (interval != null) {
            descend(start(interval, time(row)));
        }
        present.number = present.number < 0 ? count++ : present.number;
        return present.values;
    }

    /** The number of the key that was given last. */
    int number() {
        return present.number;
    }

    /** Many rows in turn have one time, which is then read once. */
    Times.Time time(RowCursor row) {
        TimeReader reader = Objects.requireNonNull(times);
        String text = reader.parts().text(row::cell);
        if (lastTime == null || !text.equals(lastText)) {
            lastTime = reader.read(text);
            lastText = text;
        }
        return lastTime;
    }

    private String start(Interval length, Times.Time time) {
        long number = length.number(time.instant());
        if (lastStart == null || number != lastInterval) {
            lastStart = starts.computeIfAbsent(number, key -> length.key(key, time));
            lastInterval = number;
        }
        return lastStart;
    }

    private void descend(String value) {
        Branch next = present.further.get(value);
        if (next == null) {
            next = new Branch(
                    Stream.concat(present.values.stream(), Stream.of(value)).toList());
            present.further.put(value, next);
        }
        present = next;
    }
}
