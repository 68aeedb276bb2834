package dev.fieldmesh.aggregate;

import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.plan.Encoding;
import java.util.List;
import java.util.Optional;

/**
 * What every agent knows of one statistic at the end: its value, or why there is none. Only the library implements this.
 *
 * @param <R> the type of the value
 */
public interface Answer<R> {
    /** What was asked. */
    Statistic<R> statistic();

    /** The columns that it read. */
    List<String> columns();

    /** The values that each of those columns was allowed: as they were declared, or else the readings' own bounds. */
    List<Encoding> ranges();

    /** The rows that had a value in each of those columns. */
    long count();

    /** The value; absent if there is a {@link #reason}. */
    Optional<R> value();

    /** Why there is no value, such as that there were too few readings. */
    Optional<Message> reason();

    /**
     * The value.
     *
     * @throws NoAnswerException with the reason, if there is none
     */
    default R orElseThrow() {
        return value().orElseThrow(() -> NoAnswerException.impossible(reason().orElseThrow()));
    }
}
