package dev.fieldmesh.aggregate.internal;

import dev.fieldmesh.base.BadInputException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holdings in which each agent has one row at most, and there are no groups. */
public record SingleRows(Assignment table) implements Holdings {
    @Override
    public String source() {
        return table.readings().source();
    }

    @Override
    public List<String> columns() {
        List<String> all = table.readings().columns();
        return all.subList(0, all.size() - (weighted() ? 1 : 0));
    }

    @Override
    public boolean weighted() {
        return table.readings().weighted();
    }

    @Override
    public List<String> agents() {
        return table.agents();
    }

    @Override
    public List<Map<String, String>> groups() {
        return List.of();
    }

    @Override
    public boolean hasManyRows() {
        return false;
    }

    @Override
    public int mostRows(int part) {
        return 1;
    }

    @Override
    public void forEach(int part, ObjIntConsumer<Holding> visitor) {
        named().forEach(agent -> visitor.accept(row(agent), agent));
    }

    @Override
    public @Nullable Holding of(int agent) {
        return table.row(agent) < 0 ? null : row(agent);
    }

    @Override
    public long emptyCells(int column) {
        return named().filter(agent -> table.value(agent, column) == null).count();
    }

    @Override
    public void showExtremes(int column, Bounds bounds) {
        int weights = columns().size();
        for (int agent = 0; agent < agents().size(); agent++) {
            BigDecimal reading = table.value(agent, column);
            try {
                if (reading != null) {
                    bounds.reading(reading);
                }
                if (reading != null && weighted()) {
                    bounds.product(reading.multiply(bounds.weight(table.value(agent, weights))));
                }
            } catch (BadInputException error) {
                throw error.at(table.readings().location(table.row(agent)));
            }
        }
    }

    @Override
    public Stream<List<BigDecimal>> rows(int[] columns) {
        return named().mapToObj(agent -> Holding.values(row(agent), columns)).flatMap(Stream::ofNullable);
    }

    private IntStream named() {
        return IntStream.range(0, agents().size()).filter(agent -> table.row(agent) >= 0);
    }

    private Survey.Row row(int agent) {
        return column -> table.value(agent, column);
    }
}
