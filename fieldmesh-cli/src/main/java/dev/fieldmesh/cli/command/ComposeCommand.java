package dev.fieldmesh.cli.command;

import dev.fieldmesh.analysis.Check;
import dev.fieldmesh.analysis.CheckOptions;
import dev.fieldmesh.analysis.Verdict;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.cli.report.PlanView;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.design.Composition;
import dev.fieldmesh.plan.Encoding;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.internal.Capacity;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "compose",
        header = "The Kronecker product of consensus matrices, kept as its factors.",
        footer = {
            "  fieldmesh compose examples/paper/cameras.txt --prime 5 --power 5 -o cameras.json",
            "  fieldmesh compose rows.json columns.json -o both.json"
        })
final class ComposeCommand extends Subcommand {
    private static final int MOST_POWER = 64;

    @Parameters(arity = "1..*", paramLabel = "MATRIX", description = MatrixInput.DESCRIPTION)
    List<String> matrixArguments = new ArrayList<>();

    @Option(names = "--prime", order = 2, paramLabel = "P", description = "The prime of the bare matrices.")
    @Nullable
    Long prime;

    @Option(names = "--power", order = 3, paramLabel = "K", description = "Repeat the list of factors this many times.")
    int power = 1;

    @Mixin
    PlanOutput output = new PlanOutput();

    @Option(
            names = "--range",
            order = 4,
            paramLabel = "LOW..HIGH",
            description = "The readings that the product must be able to sum; deploy needs this.")
    @Nullable
    String range;

    @Option(
            names = "--decimals",
            order = 5,
            paramLabel = "D",
            description = "The most decimals to allow, with --range.")
    @Nullable
    Integer decimals;

    @Override
    int run(Terminal terminal) {
        if (power < 1 || power > MOST_POWER) {
            throw new BadInputException("--power is " + power + ". Give a number from 1 to " + MOST_POWER + ".");
        }
        output.requireWritable();
        List<Plan> given = MatrixInput.readAll(matrixArguments, prime, terminal).stream()
                .map(MatrixInput::plan)
                .toList();
        // What cannot be composed at all is refused before any factor is judged.
        repeated(given);
        List<Plan> factors = new ArrayList<>();
        for (Plan plan : given) {
            Verdict verdict = Check.of(plan, new CheckOptions(false, seed, effort(terminal)));
            if (!(verdict instanceof Verdict.Agrees agrees && agrees.isConsensus())) {
                throw NoAnswerException.impossible("Factor " + (factors.size() + 1)
                        + " reaches no consensus, so the product would not either. " + verdict.reason());
            }
            factors.add(Claims.corrected(plan, agrees));
        }
        if (given.stream()
                .anyMatch(
                        plan -> plan.maskLinks().isPresent() || (plan.encoding().isPresent() && range == null))) {
            terminal.note(
                    "A factor's range and masks do not carry over to the product. --range gives it a range of its own.");
        }
        output.deliver(
                new PlanView(withRange(repeated(factors)), OptionalInt.empty(), List.of(), List.of()), json, terminal);
        return ExitCode.DONE;
    }

    private Plan withRange(Plan product) {
        PlanChoice choice = new PlanChoice();
        choice.range = range;
        choice.decimals = decimals;
        Encoding encoding = choice.encoding(0);
        if (encoding == null) {
            return product;
        }
        Capacity.base(product.field(), product.agents().size(), encoding.span());
        return product.toBuilder().encoding(encoding).build();
    }

    private Plan repeated(List<Plan> factors) {
        return Composition.of(Collections.nCopies(power, factors).stream()
                .flatMap(List::stream)
                .toList());
    }
}
