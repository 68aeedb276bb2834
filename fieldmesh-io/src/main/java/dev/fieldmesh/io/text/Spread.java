package dev.fieldmesh.io.text;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Draws a few thousand items from all parts of a sequence whose length is not known, always the same ones. */
public final class Spread<T> {
    private static final int FEWEST = 2048;

    /** Even steps would meet only one of several sensors or quantities that take turns. */
    private final SplittableRandom random = new SplittableRandom(1);

    private List<T> items = new ArrayList<>();
    private long step = 1;
    private long toSkip;

    /** Counts one item of the sequence, and returns whether it is to be added. */
    public boolean wantsNext() {
        if (toSkip-- > 0) {
            return false;
        }
        toSkip = random.nextLong(2 * step - 1);
        return true;
    }

    public void add(T item) {
        items.add(item);
        if (items.size() == 2 * FEWEST) {
            List<T> all = items;
            items = IntStream.range(0, FEWEST)
                    .mapToObj(pair -> all.get(2 * pair + random.nextInt(2)))
                    .collect(Collectors.toList());
            step *= 2;
        }
    }

    public List<T> items() {
        return items;
    }
}
