package dev.fieldmesh.pose.internal;

import dev.fieldmesh.analysis.internal.Verifier;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.linalg.Matrix;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.simulation.internal.Settling;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A consensus matrix placed on the cameras.
 *
 * @param agentOf the camera that holds each register
 * @param registerOf the register that holds each camera's heading
 */
public record HeadingWeights(SparseMatrix matrix, int rounds, IntUnaryOperator agentOf, IntUnaryOperator registerOf) {
    public static HeadingWeights of(Tree tree, PrimeField field) {
        return new HeadingWeights(tree.weights(field), tree.height(), register -> register, agent -> agent);
    }

    /** Checks a user's plan against the links, and measures its rounds. */
    public static HeadingWeights of(Plan plan, Topology network, Effort effort) {
        Matrix matrix = plan.matrix()
                .orElseThrow(() -> new BadInputException(Message.of(
                                "These weights are a schedule, but headings need one matrix for all rounds.")
                        .withRemedy(
                                "Design them with another ", Setting.METHOD, ", or leave out ", Setting.WEIGHTS, ".")));
        plan.requireFits(network);
        int[] agentOf = IntStream.range(0, plan.registers())
                .map(register -> network.agents().indexOf(plan.agents().get(plan.owner(register))))
                .toArray();
        int[] registerOf =
                network.agents().stream().mapToInt(plan.agents()::indexOf).toArray();
        return new HeadingWeights(
                matrix.expanded(), rounds(matrix, effort), register -> agentOf[register], agent -> registerOf[agent]);
    }

    /** The rounds after which a matrix agrees from every start. Throws a {@link NoAnswerException} if it never does. */
    public static int rounds(Matrix matrix, Effort effort) {
        Optional<String> uneven = Verifier.unevenSum(matrix, "row");
        OptionalInt rounds = uneven.isPresent()
                ? OptionalInt.empty()
                : Settling.rounds(matrix, matrix.size(), new SplittableRandom(1), effort);
        return rounds.orElseThrow(() -> NoAnswerException.impossible(Message.of("The weights are no consensus matrix: "
                        + uneven.orElse("from some start states the agents never agree") + ".")
                .withRemedy("Leave out ", Setting.WEIGHTS, ", or make some with `fieldmesh design`.")));
    }

    /** Whether each register copies one other, so that measurements are added and never multiplied. */
    public boolean onlyCopy() {
        return matrix.weightCount() == matrix.size();
    }
}
