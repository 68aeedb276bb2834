package dev.fieldmesh.cli.report;

import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.pose.HeadingsFile;
import dev.fieldmesh.io.support.JsonObject;
import dev.fieldmesh.io.support.Phrases;
import dev.fieldmesh.pose.Headings;
import dev.fieldmesh.pose.Measurement;
import dev.fieldmesh.pose.Scene;
import dev.fieldmesh.pose.SettledError;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Headings and their errors, for people and for programs.
 *
 * @param scene the truth, where the measurements were generated
 * @param traced whether to print the error of each round
 * @param settled the predicted errors, or none if they were not asked for
 */
public record PoseView(Headings headings, Optional<Scene> scene, boolean traced, List<SettledError> settled) {
    /** In degrees: above the rounding of a file with six decimals of radians, and below any camera's noise. */
    private static final double AGREEMENT = 0.001;

    private static final int MOST_HEADINGS = 30;
    private static final int LISTED_ERRORS = 5;
    private static final int JSON_ERRORS = 20;

    /** A measurement, and by how many degrees it exceeds what the headings say. */
    public record Link(Measurement measurement, double errorDegrees) {}

    /** The cameras and their links, with positions where the input had them. */
    public Topology network() {
        return headings.measurements().network();
    }

    /** The heading of an agent of {@link #network}, from 0 to below 360. */
    public double degrees(int agent) {
        return headings.degrees(network().agents().get(agent));
    }

    /** Every measurement, the largest error first. */
    public List<Link> links() {
        List<Measurement> list = headings.measurements().list();
        return IntStream.range(0, list.size())
                .mapToObj(k -> new Link(list.get(k), headings.errorDegrees(k)))
                .sorted(Comparator.comparingDouble(link -> -Math.rint(1e6 * Math.abs(link.errorDegrees()))))
                .toList();
    }

    /** The largest error of Algorithm 2 and its change, from round 0 to two rounds past the last. */
    public List<Headings.Round> trace() {
        return headings.trace();
    }

    public boolean consistent() {
        return headings.misclosureDegrees() <= AGREEMENT;
    }

    /** Whether the measurements agree, in a sentence. */
    public String verdict() {
        if (headings.measurements().list().size() < network().size()) {
            return "The measurements form no loop, so none can be checked against the others.";
        }
        return consistent()
                ? "The measurements agree: the loops close to within " + AGREEMENT + " degrees."
                : "The measurements disagree: a loop fails to close by " + fixed(headings.misclosureDegrees())
                        + " degrees.";
    }

    public List<String> warnings(double tolerance) {
        List<String> warnings = new ArrayList<>();
        if (headings.multipliesNoise()) {
            warnings.add(
                    "The measurements are inconsistent after rounding to steps, and general weights multiply the noise. "
                            + (headings.refined()
                                    ? "The refinement therefore starts from a tree's headings."
                                    : "These headings can be far off. Leave out --weights or --no-refine."));
        }
        if (headings.refined() && headings.excess() > tolerance) {
            warnings.add("The refinement stopped at its cap, before it had proved the cost within "
                    + significant(tolerance, 3)
                    + " of the least. Weights that differ by many orders of magnitude slow it down.");
        }
        return warnings;
    }

    /** The headings of the table, and a row for each camera. */
    public Stream<List<?>> csv() {
        return Stream.concat(
                Stream.of(List.of("agent", "degrees")),
                network().agents().stream()
                        .map(agent -> List.of(agent, headings.roundedDegrees(agent, HeadingsFile.DECIMALS))));
    }

    public List<String> text() {
        List<String> lines = new ArrayList<>();
        int shown = network().size() <= MOST_HEADINGS ? network().size() : LISTED_ERRORS;
        TextTable table = new TextTable(1).row("Camera", "Degrees");
        for (int agent = 0; agent < shown; agent++) {
            table.row(
                    network().agents().get(agent),
                    fixed(headings.roundedDegrees(network().agents().get(agent), 3)
                            .doubleValue()));
        }
        lines.addAll(table.lines());
        if (shown < network().size()) {
            lines.add("and " + Phrases.number(network().size() - shown) + " more; -o FILE or --json gives them all.");
        }
        lines.add("");
        lines.addAll(facts().lines());
        lines.add("");
        lines.add(verdict());
        if (!consistent()) {
            TextTable errors = new TextTable(2).row("From", "To", "Measured", "Error");
            links().stream()
                    .limit(LISTED_ERRORS)
                    .filter(link -> Math.abs(link.errorDegrees()) >= AGREEMENT / 2)
                    .forEach(link -> errors.row(
                            link.measurement().from(),
                            link.measurement().to(),
                            fixed(measured(link)),
                            fixed(link.errorDegrees())));
            lines.add("The largest errors, in degrees:");
            lines.addAll(errors.lines());
        }
        if (traced) {
            TextTable rounds = new TextTable(0).row("Round", "Largest error", "Change");
            for (int round = 0; round < trace().size(); round++) {
                Headings.Round state = trace().get(round);
                rounds.row(
                        Phrases.number(round),
                        significant(state.largestErrorDegrees(), 5),
                        round == 0 ? "" : significant(state.changeDegrees(), 5));
            }
            lines.add("");
            lines.addAll(rounds.lines());
        }
        if (!settled.isEmpty()) {
            lines.addAll(prediction());
        }
        return lines;
    }

    private List<String> prediction() {
        TextTable table = new TextTable(2).row("i", "j", "Measured", "Predicted", "Observed");
        settled.stream()
                .limit(MOST_HEADINGS)
                .forEach(link -> table.row(
                        link.first(),
                        link.second(),
                        Long.toString(link.measured()),
                        Long.toString(link.predicted()),
                        Long.toString(link.observed())));
        List<String> lines = new ArrayList<>(List.of(
                "",
                "Where the error of heading i minus heading j settles by Theorem 6.4, in steps mod "
                        + headings.field().prime() + ":"));
        lines.addAll(table.lines());
        if (settled.size() > MOST_HEADINGS) {
            lines.add("and " + Phrases.number(settled.size() - MOST_HEADINGS) + " more; --json gives them all.");
        }
        long met = settled.stream()
                .filter(link -> link.predicted() == link.observed())
                .count();
        lines.add("The run meets the prediction on " + Phrases.number(met) + " of "
                + Phrases.count(settled.size(), "link") + ".");
        return lines;
    }

    /** What the run took and what it reached. */
    public TextTable facts() {
        TextTable facts = TextTable.facts()
                .row(
                        "Cameras",
                        Phrases.number(network().size()) + ", with "
                                + Phrases.count(headings.measurements().list().size(), "measurement"))
                .row(
                        "Step",
                        significant(360.0 / headings.field().prime(), 4) + " degrees, mod "
                                + headings.field().prime())
                .row(
                        "Rounds",
                        Phrases.number(headings.rounds())
                                + (headings.anchorRounds() == 0
                                        ? ""
                                        : ", and " + Phrases.number(headings.anchorRounds())
                                                + " to spread the anchor's heading"));
        if (headings.refined()) {
            long early = headings.roundsToOnePercent().orElse(headings.refinementRounds());
            facts.row(
                    "Refinement",
                    Phrases.count(headings.refinementRounds(), "more round") + ", sums included"
                            + (early < headings.refinementRounds()
                                    ? "; within 1% after " + Phrases.number(early)
                                    : ""));
        }
        String cost = cost(headings.cost());
        String before = cost(headings.unrefinedCost());
        facts.row("Cost", cost + (before.equals(cost) ? "" : ", from " + before + " before refinement"))
                .row("Largest error", fixed(headings.largestErrorDegrees()) + " degrees");
        scene.ifPresent(truth ->
                facts.row("From the truth", "at most " + fixed(truth.largestDeviation(headings)) + " degrees"));
        return facts;
    }

    public JsonObject json() {
        JsonObject json = new JsonObject()
                .put("agents", network().size())
                .put("measurements", headings.measurements().list().size())
                .put("prime", headings.field().prime())
                .put("rounds", headings.rounds())
                .put("refinement_rounds", headings.refinementRounds())
                .put(
                        "rounds_to_one_percent",
                        headings.roundsToOnePercent().stream().boxed().findFirst())
                .put("anchor_rounds", headings.anchorRounds())
                .put("cost", headings.cost())
                .put("unrefined_cost", headings.unrefinedCost())
                .put("cost_excess_bound", headings.excess())
                .put("largest_error_degrees", tidy(headings.largestErrorDegrees()))
                .put("consistent", consistent())
                .put("consistent_in_steps", headings.consistentInSteps())
                .put("misclosure_degrees", tidy(headings.misclosureDegrees()))
                .put(
                        "largest_errors",
                        links().stream()
                                .limit(JSON_ERRORS)
                                .filter(link -> tidy(link.errorDegrees()) != 0)
                                .map(link -> new JsonObject()
                                        .put("from", link.measurement().from())
                                        .put("to", link.measurement().to())
                                        .put("measured_degrees", tidy(measured(link)))
                                        .put("error_degrees", tidy(link.errorDegrees())))
                                .toList());
        scene.ifPresent(truth -> json.put("largest_deviation_degrees", tidy(truth.largestDeviation(headings))));
        if (traced) {
            json.put(
                    "trace",
                    trace().stream()
                            .map(round -> new JsonObject()
                                    .put("largest_error_degrees", round.largestErrorDegrees())
                                    .put("change_degrees", round.changeDegrees()))
                            .toList());
        }
        if (!settled.isEmpty()) {
            json.put(
                    "settled_errors",
                    settled.stream()
                            .map(link -> new JsonObject()
                                    .put("i", link.first())
                                    .put("j", link.second())
                                    .put("measured", link.measured())
                                    .put("predicted", link.predicted())
                                    .put("observed", link.observed()))
                            .toList());
        }
        return json.put(
                "headings",
                network().agents().stream()
                        .map(agent -> new JsonObject()
                                .put("agent", agent)
                                .put("degrees", headings.roundedDegrees(agent, HeadingsFile.DECIMALS)))
                        .toList());
    }

    private static double measured(Link link) {
        double degrees = link.measurement().degrees().doubleValue();
        return Math.abs(degrees) <= 360
                ? degrees
                : link.measurement().degreesWithinTurn().doubleValue();
    }

    private static double tidy(double degrees) {
        return BigDecimal.valueOf(degrees)
                .setScale(HeadingsFile.DECIMALS, RoundingMode.HALF_EVEN)
                .doubleValue();
    }

    /** A cost that comes only from rounding reads as 0. */
    private String cost(double value) {
        return consistent() && value < 1e-15 ? "0" : significant(value, 6);
    }

    private static String fixed(double degrees) {
        return BigDecimal.valueOf(degrees).setScale(3, RoundingMode.HALF_EVEN).toPlainString();
    }

    private static String significant(double value, int digits) {
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        return value >= 1 && value < 1e15
                ? rounded.toPlainString()
                : rounded.toString().replace('E', 'e');
    }
}
