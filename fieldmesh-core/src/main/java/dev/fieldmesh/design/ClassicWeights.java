package dev.fieldmesh.design;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.design.classic.Classic;
import dev.fieldmesh.design.classic.ClosedForms;
import dev.fieldmesh.design.classic.Counting;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.plan.Goal;
import java.util.List;

/** The paper's own weights, from a closed form or a search. */
final class ClassicWeights implements Construction {
    @Override
    public Proposal design(MeasuredNetwork measured, PrimeField field, DesignOptions options) {
        return options.goal() == Goal.CONSENSUS ? consensus(measured, field, options) : average(measured, options);
    }

    @Override
    public void requireSuits(DesignOptions options) {
        if (!options.pi().isEmpty() && options.goal() == Goal.AVERAGE) {
            throw new BadInputException(
                    Message.of(Setting.PI, " chooses each agent's share, and an average gives all the same.")
                            .withRemedy("Use ", Setting.GOAL.to(Goal.CONSENSUS), "."));
        }
    }

    @Override
    public boolean copiesOneValue() {
        return true;
    }

    @Override
    public Effort effort(DesignOptions options) {
        return options.searchEffort();
    }

    /** Answers a request for weights without a diagonal, of which there are none. */
    static void requireSelfLoops(DesignOptions options) {
        if (options.selfLoops()) {
            return;
        }
        if (options.method() != Method.CLASSIC) {
            throw new BadInputException(Message.of(
                            Setting.NO_SELF_LOOPS,
                            " is for the method classic, not " + Words.of(options.method()) + ".")
                    .withRemedy("Use ", Setting.METHOD.to(Method.CLASSIC), "."));
        }
        throw NoAnswerException.impossible(
                Message.of("No classic weights exist for any prime: " + Counting.NO_DIAGONAL + ".")
                        .withRemedy("Leave out ", Setting.NO_SELF_LOOPS, "."));
    }

    private static Proposal average(MeasuredNetwork measured, DesignOptions options) {
        Classic classic = new Classic(
                measured.network(),
                new Classic.Request(
                        options.fastest(),
                        () -> measured.roundsLowerBound(Goal.AVERAGE),
                        options.seed(),
                        options.threads(),
                        measured.effort()));
        try {
            Classic.Finding finding = options.field()
                    .map(field -> classic.at(field.prime()))
                    .orElseGet(() -> classic.from(
                            options.fittingPrime(measured.network().size()).orElse(2)));
            return new Proposal(finding.plan(), List.of(), finding.remarks(), false);
        } catch (NoAnswerException none) {
            Message reason = none.problem()
                    .withRemedy(
                            "\nInstead, ",
                            Setting.METHOD.to(Method.ECHO),
                            " averages on this network mod any prime, and ",
                            Setting.METHOD.to(Method.FOLD),
                            " does with one register for each agent if links are two-way.");
            if (options.fastest()) {
                reason = reason.withRemedy(
                        "\n", Fastest.advice(measured.network().size()));
            }
            throw none.proved() ? NoAnswerException.impossible(reason) : NoAnswerException.gaveUp(reason);
        }
    }

    /** A tree from a centre is classic and meets the lower bound, so consensus needs no search. */
    private static Proposal consensus(MeasuredNetwork measured, PrimeField field, DesignOptions options) {
        Proposal found = options.pi().isEmpty()
                ? new Leader().design(measured, field, options)
                : Proposal.of(ClosedForms.equalRows(measured.network(), field, options.pi()));
        String verdict = found.plan().rounds() == measured.roundsLowerBound(Goal.CONSENSUS)
                ? "Proved fastest: no method can agree in fewer rounds than the radius."
                : options.leader().isPresent()
                        ? "Proved fastest for this leader: its value needs a round for each hop."
                        : "Not proved fastest: the radius of so large a network is only bounded.";
        return new Proposal(
                found.plan().toBuilder().method("classic").build(),
                found.core(),
                options.fastest() ? List.of(Message.of(verdict)) : List.of(),
                found.proved());
    }
}
