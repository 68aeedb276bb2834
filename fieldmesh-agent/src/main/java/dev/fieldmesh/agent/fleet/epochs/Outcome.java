package dev.fieldmesh.agent.fleet.epochs;

import dev.fieldmesh.aggregate.Average;
import dev.fieldmesh.base.Message;
import java.util.List;
import java.util.Optional;

/**
 * What a member says of one epoch: either sums or a reason.
 *
 * @param time when the epoch began, in milliseconds since 1970
 * @param members the sorted names of those that took part
 */
public record Outcome(long epoch, long time, List<String> members, List<Column> columns, Optional<Message> reason) {
    /** How many members had a reading for a column, and its sum if they were enough. */
    public record Column(String name, long count, Optional<Average> average) {}

    static Outcome failed(long epoch, long every, Message reason) {
        return new Outcome(epoch, epoch * every, List.of(), List.of(), Optional.of(reason));
    }
}
