package dev.fieldmesh.io.schema;

import dev.fieldmesh.base.Assumption;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Every decision about how a table is read. Immutable. Only the library implements this. */
public interface Schema {
    /** What a decision rests on. */
    enum Basis {
        /** An option gave it. */
        STATED,
        /** The data show it. */
        EVIDENT,
        /** The data leave it open, and an {@link Assumption} says so. */
        ASSUMED
    }

    /** What a column is used for. More may be added. */
    enum Role {
        /** The names of the agents. */
        AGENT,
        /** The agent at which a link or a measurement starts. */
        FROM,
        /** The agent at which it ends. */
        TO,
        /** Numbers to average. */
        READING,
        /** The weight of each row. */
        WEIGHT,
        /** When each row was measured. */
        TIME,
        /** There is a result for each of its values. */
        GROUP,
        /** It chooses rows, and is not averaged. */
        CONDITION,
        /** An angle. */
        ANGLE,
        /** Nothing. */
        UNUSED
    }

    /**
     * What was decided, and why.
     *
     * @param <T> the type of the value
     */
    record Decision<T>(T value, Basis basis) {}

    /** What separates the cells, where a space stands for any run of spaces. It is absent for JSON and workbooks. */
    Decision<Optional<Character>> delimiter();

    /** The line of the header, counted from 1, if there is one. */
    Decision<OptionalInt> headerLine();

    /** A point or a comma. */
    Decision<Character> decimalMark();

    /** The heading of each column, which is empty where the table gives none. */
    List<String> headings();

    /** The role of each column, in the order of the {@link #headings}. */
    List<Decision<Role>> roles();

    /** What was assumed, with the options that would state it. It is empty for a clean table. */
    List<Assumption> assumptions();
}
