package dev.fieldmesh.design;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.design.classic.Equations;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Topology;
import java.util.List;

/** The paper's polynomial system, whose solutions are the classic weights of a network. */
public final class ClassicEquations {
    private ClassicEquations() {}

    /**
     * The lines of a script for the computer algebra system Singular, for the options' goal and prime. Without a prime,
     * the system is over the rationals.
     *
     * @throws BadInputException for more than 20 agents or 200,000 terms, a prime above 2^31 - 1, or options that
     *     name a leader or forbid self-loops
     */
    public static List<String> forSingular(Topology network, DesignOptions options) {
        if (!options.selfLoops() || options.leader().isPresent()) {
            throw new BadInputException(Message.of("The equations describe all classic weights of the network.")
                    .withRemedy("Leave out ", options.selfLoops() ? Setting.LEADER : Setting.NO_SELF_LOOPS, "."));
        }
        return Equations.singular(
                network, options.goal(), options.field().map(PrimeField::prime).orElse(0L));
    }
}
