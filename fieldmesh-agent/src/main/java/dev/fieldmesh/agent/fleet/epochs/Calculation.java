package dev.fieldmesh.agent.fleet.epochs;

import dev.fieldmesh.agent.fleet.charter.Charter;
import dev.fieldmesh.aggregate.Average;
import dev.fieldmesh.aggregate.internal.Codec;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.field.PrimeField;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.LongStream;

/** Which residues a member adds in each pass of a run, and what their sums mean. It knows nothing of links. */
final class Calculation {
    /** What a run does next. */
    sealed interface Step {}

    /** Sums these inputs over the view. If they hold a reading, in a private fleet they are masked. */
    record Sum(long[] inputs, boolean holdsReading, Function<long[], Step> then) implements Step {}

    record Finished(List<Outcome.Column> columns) implements Step {}

    /** There is no result. It is {@code certain} unless another run of this epoch could still give one. */
    record Refused(Message reason, boolean certain) implements Step {}

    private final Charter charter;
    private final Codec codec;

    Calculation(Charter charter, PrimeField field) {
        this.charter = charter;
        codec = new Codec(
                field,
                charter.maxAgents(),
                charter.columns().stream()
                        .map(column -> new Codec.Column(column.name(), column.range(), null, true))
                        .toList());
    }

    /** The most residues in any pass. */
    int width() {
        return codec.width();
    }

    /** The first step. {@code spent} says that the reading is in another private run of this epoch. */
    Step begin(Reading reading, boolean spent, int members) {
        if (members > charter.maxAgents()) {
            return new Refused(
                    Message.of(Words.count(members, "member") + " can be reached, and sums are only safe for "
                                    + Words.number(charter.maxAgents()) + ".")
                            .withRemedy("Give the newest list of revocations to a member."),
                    true);
        }
        if (members < charter.fewestReadings()) {
            return tooFew(Words.count(members, "member") + " can be reached");
        }
        if (!charter.privacy()) {
            return sum(reading, column -> true, sums -> conclude(codec.decode(sums), column -> 0));
        }
        // Who has a reading is no secret, and is settled in the open before any masked value leaves.
        long[] flags = LongStream.concat(
                        reading.values().stream().mapToLong(value -> value.isPresent() ? 1 : 0),
                        LongStream.of(spent ? 1 : 0))
                .toArray();
        return new Sum(flags, false, counts -> afterCounting(reading, counts));
    }

    private Step afterCounting(Reading reading, long[] counts) {
        int columns = charter.columns().size();
        if (counts[columns] > 0) {
            return new Refused(
                    Message.of("The members changed during this epoch, and a private sum is not repeated."), false);
        }
        long most = Arrays.stream(counts, 0, columns).max().orElseThrow();
        if (most < charter.fewestReadings()) {
            return tooFewReadings(most);
        }
        return sum(
                reading,
                column -> counts[column] >= charter.fewestReadings(),
                sums -> conclude(codec.decode(sums), column -> counts[column]));
    }

    private Sum sum(Reading reading, IntPredicate wanted, Function<long[], Step> then) {
        long[] inputs = new long[codec.width()];
        for (int i = 0; i < charter.columns().size(); i++) {
            int column = i;
            reading.values()
                    .get(column)
                    .filter(value -> wanted.test(column))
                    .ifPresent(value -> codec.encode(column, value, BigDecimal.ONE, inputs, 0));
        }
        return new Sum(inputs, true, then);
    }

    /** {@code counted} gives the count of a column that was left out of the sum. */
    private Step conclude(List<Average> sums, IntToLongFunction counted) {
        List<Outcome.Column> columns = new ArrayList<>();
        for (int i = 0; i < sums.size(); i++) {
            Average sum = sums.get(i);
            columns.add(new Outcome.Column(
                    sum.name(),
                    Math.max(sum.count(), counted.applyAsLong(i)),
                    Optional.of(sum).filter(found -> found.count() >= charter.fewestReadings())));
        }
        long most = columns.stream().mapToLong(Outcome.Column::count).max().orElseThrow();
        return most < charter.fewestReadings() && charter.fewestReadings() > 1
                ? tooFewReadings(most)
                : new Finished(columns);
    }

    private Refused tooFewReadings(long most) {
        return tooFew(Words.count(most, "member") + (most == 1 ? " has one" : " have one"));
    }

    private Refused tooFew(String found) {
        return new Refused(
                Message.of("A " + (charter.privacy() ? "private " : "") + "sum needs "
                        + Words.count(charter.fewestReadings(), "reading") + ", and " + found + "."),
                true);
    }
}
