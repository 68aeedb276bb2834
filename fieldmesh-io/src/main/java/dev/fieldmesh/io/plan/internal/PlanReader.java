package dev.fieldmesh.io.plan.internal;

import static java.util.Objects.requireNonNull;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.LongList;
import dev.fieldmesh.base.internal.Names;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import dev.fieldmesh.io.json.JsonInput;
import dev.fieldmesh.io.text.JsonTree;
import dev.fieldmesh.io.text.Lines;
import dev.fieldmesh.io.text.Text;
import dev.fieldmesh.linalg.KroneckerMatrix;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Encoding;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import dev.fieldmesh.plan.Weight;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A plan from JSON whose keys come in any order. Unknown keys are passed over. */
public final class PlanReader {
    private @Nullable Long prime;
    private @Nullable String goal;
    private @Nullable Integer rounds;
    private @Nullable List<String> agents;
    private @Nullable LongList weights;
    private @Nullable List<LongList> steps;
    private @Nullable List<Plan> factors;
    private @Nullable Encoding encoding;
    private @Nullable List<int[]> maskLinks;
    private @Nullable Long outputScale;
    private List<Optional<String>> labels = List.of();
    private String method = "given";
    private int[] owners = {};
    private long[] inputScale = {};

    private PlanReader() {}

    /** Whether the text is JSON, and so is meant as a plan and not as a bare matrix. */
    public static boolean recognises(Text text) {
        Lines lines = new Lines(text);
        boolean more = lines.next();
        while (more && Lines.isComment(lines.line())) {
            more = lines.next();
        }
        return lines.line().startsWith("{");
    }

    /** Refuses JSON that opens as a plan does, where {@code wanted}, such as "a network", was to be read. */
    public static void requireNoPlan(Text text, String wanted) {
        JsonTree json = new JsonTree(text);
        if (json.next()
                && json.atObject()
                && json.next()
                && json.key().equals("format")
                && json.value().text().equals(PlanWriter.FORMAT)) {
            throw new BadInputException(
                    text.at(0),
                    Message.of("This is a plan, not " + wanted + ".")
                            .withRemedy("Give it to ", Setting.PLAN_READER, "."));
        }
    }

    public static Plan read(Text text) {
        return JsonInput.readVersioned(text, PlanWriter.FORMAT, PlanWriter.VERSION, PlanReader::plan);
    }

    public static Encoding encoding(JsonInput json) throws IOException {
        BigDecimal low = null;
        BigDecimal high = null;
        Integer decimals = null;
        for (json.beginObject(); json.nextKey(); ) {
            switch (json.key()) {
                case "low" -> low = json.decimal();
                case "high" -> high = json.decimal();
                case "decimals" -> decimals = json.integer();
                default -> json.skip();
            }
        }
        return new Encoding(
                json.required(low, "low"), json.required(high, "high"), json.required(decimals, "decimals"));
    }

    private static Plan plan(JsonInput json) throws IOException {
        PlanReader parts = new PlanReader();
        for (json.beginObject(); json.nextKey(); ) {
            if (!json.isNull()) {
                parts.take(json);
            }
        }
        return parts.assemble(json);
    }

    private void take(JsonInput json) throws IOException {
        switch (json.key()) {
            case "version" -> {
                if (json.integer() > PlanWriter.VERSION) {
                    throw json.error("This factor has a newer version than this release reads. Upgrade Fieldmesh.");
                }
            }
            case "prime" -> prime = json.longInteger();
            case "goal" -> goal = json.string();
            case "method" -> method = json.string();
            case "rounds" -> rounds = json.integer();
            case "agents" -> agents = Names.copyOf(json.list(JsonInput::string));
            case "labels" ->
                labels = json.list(label -> label.isNull() ? Optional.<String>empty() : Optional.of(label.string()));
            case "owners" -> owners = json.integers();
            case "weights" -> weights = triples(json);
            case "steps" -> steps = json.list(PlanReader::triples);
            case "factors" -> factors = json.list(PlanReader::plan);
            case "input_scale" -> inputScale = json.longs();
            case "output_scale" -> outputScale = json.longInteger();
            case "encoding" -> encoding = encoding(json);
            case "mask_links" -> maskLinks = json.list(JsonInput::integers);
            default -> json.skip();
        }
    }

    private static LongList triples(JsonInput json) throws IOException {
        LongList values = new LongList();
        for (json.beginList(); json.nextElement(); ) {
            int count = 0;
            for (json.beginList(); json.nextElement(); count++) {
                values.add(count < 2 ? json.integer() : json.longInteger());
            }
            if (count != 3) {
                throw json.error(
                        "A weight has " + Words.count(count, "number") + ". Write it as [row, column, weight].");
            }
        }
        return values;
    }

    private Plan assemble(JsonInput json) {
        PrimeField field = PrimeField.of(json.required(prime, "prime"));
        String aim = json.required(goal, "goal");
        if (!aim.equals("average") && !aim.equals("consensus")) {
            throw json.error("The goal " + Words.quote(aim) + " is unknown. Write average or consensus.");
        }
        if (Stream.of(weights, steps, factors).filter(Objects::nonNull).count() != 1) {
            throw json.error(
                    "A plan needs exactly one of the keys \"weights\", \"steps\" and \"factors\". Correct it, or design it again.");
        }
        List<String> names = agents == null && factors != null
                ? Names.numbered(0, productSize(factors))
                : json.required(agents, "agents");
        Plan.Builder builder = Plan.builder(field, names, rule(field, names.size() + owners.length))
                .goal(aim.equals("average") ? Goal.AVERAGE : Goal.CONSENSUS)
                .labels(labelsByAgent(json, names.size()))
                .method(method)
                .rounds(json.required(rounds, "rounds"))
                .owners(owners)
                .inputScale(inputScale);
        if (outputScale != null) {
            builder.outputScale(outputScale);
        } else if (factors != null) {
            builder.outputScale(factors.stream()
                    .mapToLong(Plan::outputScale)
                    .map(field::reduce)
                    .reduce(1, field::multiply));
        }
        if (encoding != null) {
            builder.encoding(encoding);
        }
        if (maskLinks != null) {
            TopologyBuilder masks = Topology.builder(names);
            for (int[] link : maskLinks) {
                if (link.length != 2 || Math.min(link[0], link[1]) < 0 || Math.max(link[0], link[1]) >= names.size()) {
                    throw json.error("The mask link " + Arrays.toString(link)
                            + " is not a pair of agents' numbers. Design the plan again.");
                }
                masks.link(link[0], link[1], false);
            }
            builder.maskLinks(masks.build());
        }
        return builder.build();
    }

    private Map<Integer, String> labelsByAgent(JsonInput json, int size) {
        if (!labels.isEmpty() && labels.size() != size) {
            throw json.error("The plan has " + Words.count(labels.size(), "label") + " for "
                    + Words.count(size, "agent") + ". Give one for each, or null.");
        }
        Map<Integer, String> known = new HashMap<>();
        for (int agent = 0; agent < labels.size(); agent++) {
            int number = agent;
            labels.get(agent).ifPresent(label -> known.put(number, label));
        }
        return known;
    }

    private static int productSize(List<Plan> factors) {
        return KroneckerMatrix.of(factors.stream()
                        .map(factor -> factor.matrix()
                                .orElseThrow(() -> new BadInputException(
                                        "A schedule cannot be a factor. Compose the plan again.")))
                        .toList())
                .size();
    }

    private Rule rule(PrimeField field, int registers) {
        if (weights != null) {
            SparseMatrix.Builder matrix = SparseMatrix.builder(field, registers);
            for (int i = 0; i < weights.size(); i += 3) {
                matrix.add((int) weights.get(i), (int) weights.get(i + 1), weights.get(i + 2));
            }
            return new Rule.Fixed(matrix.build());
        }
        if (steps != null) {
            return new Rule.Schedule(steps.stream()
                    .map(step -> IntStream.range(0, step.size() / 3)
                            .mapToObj(i -> new Weight(
                                    (int) step.get(3 * i),
                                    (int) step.get(3 * i + 1),
                                    field.reduce(step.get(3 * i + 2))))
                            .toList())
                    .toList());
        }
        return new Rule.Product(requireNonNull(factors));
    }
}
