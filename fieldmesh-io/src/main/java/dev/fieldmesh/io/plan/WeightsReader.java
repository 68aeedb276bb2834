package dev.fieldmesh.io.plan;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Notes;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.io.matrix.MatrixFile;
import dev.fieldmesh.io.matrix.internal.MatrixReader;
import dev.fieldmesh.io.plan.internal.PlanReader;
import dev.fieldmesh.io.text.Text;
import dev.fieldmesh.plan.GivenWeights;
import dev.fieldmesh.plan.Plan;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.function.Consumer;

/**
 * Reads weights that may be a plan, or a bare matrix in any form that {@link MatrixFile} takes. Immutable.
 *
 * <pre>{@code
 * GivenWeights weights = WeightsReader.defaults().withPrime(5).read(Path.of("weights.txt"));
 * }</pre>
 */
public final class WeightsReader {
    private final OptionalLong prime;
    private final Consumer<String> notes;

    private WeightsReader(OptionalLong prime, Consumer<String> notes) {
        this.prime = prime;
        this.notes = notes;
    }

    /** Knows no prime, which is enough only for a plan, and drops the notes. */
    public static WeightsReader defaults() {
        return new WeightsReader(OptionalLong.empty(), note -> {});
    }

    /** The prime of a bare matrix, which a plan must have too. It is checked when weights are read. */
    public WeightsReader withPrime(long value) {
        return new WeightsReader(OptionalLong.of(value), notes);
    }

    /** Receives a sentence for each assumption made and each thing left out; a {@link Notes} gets them as data. */
    public WeightsReader withNotes(Consumer<String> value) {
        return new WeightsReader(prime, value);
    }

    /**
     * Reads a file. A plan is then well formed, but is verified only when it is used.
     *
     * @throws BadInputException if the file cannot be read, holds neither a plan nor a square matrix of integers, holds a
     * plan with another prime, or holds a bare matrix and the prime is missing or no prime
     */
    public GivenWeights read(Path file) {
        return read(Text.read(file, notes));
    }

    /**
     * Reads {@code in} to its end and leaves it open. {@code name} stands for it in messages.
     *
     * @throws BadInputException as {@link #read(Path)} does
     */
    public GivenWeights read(String name, InputStream in) {
        return read(Text.read(name, in, notes));
    }

    private GivenWeights read(Text text) {
        if (PlanReader.recognises(text)) {
            Plan plan = PlanReader.read(text);
            if (prime.isPresent() && prime.getAsLong() != plan.field().prime()) {
                throw new BadInputException(
                        text.at(0),
                        Message.of(
                                        "This plan works mod " + plan.field().prime() + ", but ",
                                        Setting.PRIME,
                                        " is " + prime.getAsLong() + ".")
                                .withRemedy("Leave out ", Setting.PRIME, ", or design the plan again with it."));
            }
            return GivenWeights.of(plan);
        }
        if (text.firstCharacter() == ' ') {
            throw new BadInputException(text.at(0), "The file is empty. Check that it was saved whole.");
        }
        if (prime.isEmpty()) {
            throw new BadInputException(
                    text.at(0),
                    Message.of("A bare matrix does not say its prime.")
                            .withRemedy("Add ", Setting.PRIME, ", for example ", Setting.PRIME.to(5), "."));
        }
        return GivenWeights.of(MatrixReader.read(text, PrimeField.of(prime.getAsLong()), notes));
    }

    /**
     * Reads a literal such as {@code [1 0; 1 0]}, or a plan's JSON. {@code name} stands for it in messages.
     *
     * @throws BadInputException as {@link #read(Path)} does
     */
    public GivenWeights parse(String name, String literal) {
        return read(Text.of(name, literal));
    }
}
