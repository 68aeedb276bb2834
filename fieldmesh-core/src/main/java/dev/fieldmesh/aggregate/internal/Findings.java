package dev.fieldmesh.aggregate.internal;

import dev.fieldmesh.aggregate.Answer;
import dev.fieldmesh.aggregate.Answers;
import dev.fieldmesh.aggregate.Statistic;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.plan.Encoding;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The answers of a finished survey. */
record Findings(List<String> columns, List<List<Answer<?>>> byColumn, List<Answer<?>> acrossColumns)
        implements Answers {
    record Finding<R>(
            Statistic<R> statistic,
            List<String> columns,
            List<Encoding> ranges,
            long count,
            Optional<R> value,
            Optional<Message> reason)
            implements Answer<R> {
        @Override
        public String toString() {
            return statistic.name() + " of " + Words.quoted(columns) + ": "
                    + value.map(Object::toString).orElse("none");
        }
    }

    @Override
    public List<Answer<?>> ofColumn(int column) {
        return byColumn.get(column);
    }

    @Override
    public <R> Answer<R> of(Statistic<R> statistic, String column) {
        return find(statistic, ofColumn(Survey.indexOf(column, columns)));
    }

    @Override
    public <R> Answer<R> of(Statistic<R> statistic) {
        if (statistic.columns().isEmpty() && columns.size() > 1) {
            throw new BadInputException(
                    "Each column has its own " + statistic.name() + ". Name one of " + Words.quoted(columns) + ".");
        }
        return find(statistic, statistic.columns().isEmpty() ? ofColumn(0) : acrossColumns);
    }

    @Override
    public String toString() {
        return Stream.concat(byColumn.stream().flatMap(List::stream), acrossColumns.stream())
                .toList()
                .toString();
    }

    @SuppressWarnings("unchecked") // Equal statistics have answers of the same type.
    private static <R> Answer<R> find(Statistic<R> statistic, List<Answer<?>> answers) {
        return (Answer<R>) answers.stream()
                .filter(answer -> answer.statistic().equals(statistic))
                .findFirst()
                .orElseThrow(() ->
                        new BadInputException(Message.of("The run was not asked for this " + statistic.name() + ".")
                                .withRemedy("Add it to ", Setting.STATISTICS, ".")));
    }
}
