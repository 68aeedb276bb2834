package dev.fieldmesh.pose;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.internal.BreadthFirstSearch;
import dev.fieldmesh.graph.internal.Components;
import dev.fieldmesh.pose.internal.Angles;
import dev.fieldmesh.pose.internal.FieldRun;
import dev.fieldmesh.pose.internal.HeadingWeights;
import dev.fieldmesh.pose.internal.Ids;
import dev.fieldmesh.pose.internal.Observations;
import dev.fieldmesh.pose.internal.Refinement;
import dev.fieldmesh.pose.internal.Tree;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * Which way each camera faces, what it took to find out, and how well the measurements fit. Immutable.
 *
 * <pre>{@code
 * Measurements seen = Measurements.of(List.of(Measurement.of("a", "b", 90), Measurement.of("b", "c", 45)));
 * double c = Headings.of(seen, PoseOptions.defaults()).degrees("c"); // 135
 * }</pre>
 */
public final class Headings {
    /**
     * The error η - Bθ after one round of Algorithm 2, where η holds each link's measurement rounded to steps.
     *
     * @param largestErrorDegrees its largest entry
     * @param changeDegrees the root mean square of its change in that round; 0 for the start
     */
    public record Round(double largestErrorDegrees, double changeDegrees) {}

    /** Rounds that are run past the last one needed, only to show that nothing moves. */
    private static final int SHOWN_BEYOND = 2;
    /** In degrees. Rounding that adds up to less along the tree cannot put a loop on the wrong turn. */
    private static final double HARMLESS_ROUNDING = 1e-3;

    private final Measurements measurements;
    private final PoseOptions options;
    private final HeadingWeights weights;
    private final long[] steps;
    private final long[] settledErrors;
    /** The angle by which the anchor turns all headings. */
    private final double turn;

    private final PrimeField field;
    private final int rounds;
    private final List<Round> trace = new ArrayList<>();
    private final boolean consistentInSteps;
    private final boolean multipliesNoise;
    private final double misclosure;
    private final double unrefinedCost;
    private final Optional<Refinement.Result> refinement;
    private final int restartRounds;
    private final int anchorRounds;
    private final double[] degrees;
    private final double[] errors;
    private final double cost;

    private Headings(Measurements measurements, PoseOptions options, Refinement.Observer observer) {
        this.options = options;
        this.measurements = measurements;
        Topology network = measurements.network();
        Effort effort = options.effort();
        field = options.field();
        Observations observations = measurements.observations();
        Tree tree = new Tree(network, observations, effort);
        weights = options.weights()
                .map(plan -> HeadingWeights.of(plan, network, effort))
                .orElseGet(() -> HeadingWeights.of(tree, field));
        rounds = weights.rounds();
        FieldRun run = new FieldRun(
                observations,
                weights,
                agent -> options.initial().getOrDefault(network.agents().get(agent), BigDecimal.ZERO));
        double[] settled = run.headings();
        for (int round = 0; round <= rounds + SHOWN_BEYOND; round++) {
            effort.checkpoint("running the rounds", round, rounds + SHOWN_BEYOND);
            trace.add(new Round(run.largestError(), run.change()));
            if (round <= rounds) {
                observer.see(round, run::headings);
            }
            settled = round == rounds ? run.headings() : settled;
            run.advance();
        }
        steps = run.steps();
        settledErrors = run.errors();
        consistentInSteps = tree.closesLoops(steps, field);
        multipliesNoise = !consistentInSteps && !weights.onlyCopy();
        double[] alongTree = tree.headings();
        misclosure = largest(observations.errors(alongTree));
        unrefinedCost = observations.cost(observations.errors(settled));

        // Other weights, or coarse steps, leave errors that could unwrap a loop wrongly.
        boolean usable = options.weights().isEmpty() && tree.height() * 180.0 / field.prime() <= HARMLESS_ROUNDING;
        restartRounds = usable ? 0 : tree.height();
        refinement = options.refinement()
                ? Optional.of(Refinement.of(
                        observations,
                        tree,
                        usable ? settled : shifted(alongTree, settled[0] - alongTree[0]),
                        options.tolerance(),
                        effort,
                        (spent, headings) -> observer.see(rounds + restartRounds + spent, headings)))
                : Optional.empty();
        double[] found = refinement
                .map(result -> result.headings().stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray())
                .orElse(settled);
        errors = observations.errors(found);
        cost = observations.cost(errors);

        int anchor =
                options.anchor(network.agents()).map(network.agents()::indexOf).orElse(-1);
        degrees = anchor < 0 ? shifted(found, 0) : shifted(shifted(found, -found[anchor]), options.anchorDegrees());
        turn = degrees[0] - found[0];
        anchorRounds = anchor < 0 || options.refinement()
                ? 0
                : new BreadthFirstSearch(network).from(anchor).height();
    }

    /**
     * Runs the paper's Algorithm 2, and then the refinement unless the options decline it.
     *
     * @throws BadInputException if the options do not fit the cameras, or contradict each other
     * @throws NoAnswerException if the cameras are in pieces, the given weights are no consensus matrix, or the effort
     *     is exhausted
     */
    public static Headings of(Measurements measurements, PoseOptions options) {
        List<String> agents = measurements.network().agents();
        options.anchor(agents).ifPresent(anchor -> place(anchor, agents, "The anchor "));
        Ids.sorted(options.initial().keySet()).forEach(agent -> place(agent, agents, "The initial heading's agent "));
        Components pieces = Components.weak(measurements.network());
        if (pieces.count() > 1) {
            throw NoAnswerException.impossible("The cameras are in " + Words.number(pieces.count())
                    + " pieces that no measurement joins:" + pieces.describe(agents)
                    + "\nAdd a measurement between them, or give each piece a file of its own.");
        }
        return new Headings(measurements, options, (round, headings) -> {});
    }

    /** The measurements from which the headings were found. */
    public Measurements measurements() {
        return measurements;
    }

    /**
     * An agent's heading, from 0 to below 360.
     *
     * @throws BadInputException if the agent is in no measurement
     */
    public double degrees(String agent) {
        return degrees[place(agent, measurements.network().agents(), "The agent ")];
    }

    /**
     * An agent's heading, rounded to at most this many decimals. One that rounds to 360 is 0.
     *
     * @throws BadInputException if the agent is in no measurement
     */
    public BigDecimal roundedDegrees(String agent, int decimals) {
        return Angles.rounded(degrees(agent), decimals);
    }

    /** The field of Algorithm 2, whose step is 360/p degrees. */
    public PrimeField field() {
        return field;
    }

    /** The rounds of Algorithm 2, after which its error is constant. */
    public int rounds() {
        return rounds;
    }

    /** The error of Algorithm 2 at the start, after each of its rounds, and after two more. */
    public List<Round> trace() {
        return Collections.unmodifiableList(trace);
    }

    /**
     * For each measured pair of cameras, the error that Theorem 6.4 predicts for Algorithm 2, beside that of the run.
     *
     * @throws NoAnswerException if the effort is exhausted
     */
    public List<SettledError> settledErrors() {
        Observations observations = measurements.observations();
        List<String> agents = measurements.network().agents();
        long[] predicted = NoiseTheorem.onLinks(weights, observations, steps, options.effort());
        return IntStream.range(0, steps.length)
                .mapToObj(link -> new SettledError(
                        agents.get(observations.lowOf(link)),
                        agents.get(observations.highOf(link)),
                        field.negate(steps[link]),
                        predicted[link],
                        field.negate(settledErrors[link])))
                .toList();
    }

    /**
     * Runs again, and keeps the headings from the start to the answer: after each round of Algorithm 2 and each
     * iteration of the refinement, or evenly spaced if those are too many.
     *
     * @param most about how many to keep of each of these two stages
     * @throws BadInputException if that is below 1
     * @throws NoAnswerException if the effort is exhausted
     */
    public List<Snapshot> snapshots(int most) {
        if (most < 1) {
            throw new BadInputException("The number of snapshots is " + most + ". Ask for 1 or more.");
        }
        Observations observations = measurements.observations();
        List<Snapshot> kept = new ArrayList<>();
        new Headings(measurements, options, (round, headings) -> {
            boolean refining = round > rounds;
            long since = kept.isEmpty()
                    ? rounds + 1L
                    : round - kept.get(kept.size() - 1).round();
            boolean endsStage = round == rounds || round == rounds + refinementRounds();
            if (since > 0 && (endsStage || since * most >= (refining ? refinementRounds() : rounds))) {
                double[] now = headings.get();
                kept.add(
                        new Snapshot(round, refining, shifted(now, turn), observations.cost(observations.errors(now))));
            }
        });
        return List.copyOf(kept);
    }

    /** Whether weighted least squares followed Algorithm 2. */
    public boolean refined() {
        return refinement.isPresent();
    }

    /** All further rounds of the refinement, with those for network-wide sums; 0 without it. */
    public long refinementRounds() {
        return refinement.map(result -> restartRounds + result.rounds()).orElse(0L);
    }

    /** How many of the {@link #refinementRounds} it took to prove the cost within 1% of the least, if they did. */
    public OptionalLong roundsToOnePercent() {
        return refinement.stream()
                .flatMapToLong(result -> result.roundsToOnePercent().stream())
                .map(spent -> restartRounds + spent)
                .findFirst();
    }

    /** The rounds to tell all agents the anchor's heading. The refinement's last sum carries it at no cost. */
    public int anchorRounds() {
        return anchorRounds;
    }

    /** Σ weight × error² over all measurements, in radians. */
    public double cost() {
        return cost;
    }

    /** The cost after Algorithm 2 alone. */
    public double unrefinedCost() {
        return unrefinedCost;
    }

    /**
     * The fraction by which the cost can at most exceed that of any headings with the same number of turns around each
     * loop. It is infinite where nothing was proved, and 0 where no error is above 1e-7 degrees.
     */
    public double excess() {
        return refinement.map(Refinement.Result::excess).orElse(Double.POSITIVE_INFINITY);
    }

    /**
     * The measurement at this index of {@link Measurements#list} minus what the headings say, from -180 to 180.
     *
     * @throws IndexOutOfBoundsException if there is no such measurement
     */
    public double errorDegrees(int index) {
        Measurement measurement = measurements.list().get(index);
        List<String> agents = measurements.network().agents();
        return agents.indexOf(measurement.from()) < agents.indexOf(measurement.to()) ? errors[index] : -errors[index];
    }

    /** The largest {@link #errorDegrees} of any measurement, without its sign. */
    public double largestErrorDegrees() {
        return largest(errors);
    }

    /** The most by which a measurement differs from the others added up along a tree; 0 if they all agree. */
    public double misclosureDegrees() {
        return misclosure;
    }

    /** Whether the links' measurements, rounded to steps, close every loop: the paper's case without noise. */
    public boolean consistentInSteps() {
        return consistentInSteps;
    }

    /** Whether general weights met inconsistent steps, so that Algorithm 2's own headings can be arbitrarily wrong. */
    public boolean multipliesNoise() {
        return multipliesNoise;
    }

    private static int place(String agent, List<String> agents, String role) {
        int place = agents.indexOf(agent);
        if (place < 0) {
            throw new BadInputException(role + Words.quote(agent) + " is in no measurement."
                    + Words.suggestion(agent, agents) + " Name one of " + Words.quoted(agents) + ".");
        }
        return place;
    }

    private static double[] shifted(double[] headings, double by) {
        return Arrays.stream(headings)
                .map(heading -> Angles.withinTurn(heading + by))
                .toArray();
    }

    private static double largest(double[] errors) {
        return Arrays.stream(errors).map(Math::abs).max().orElse(0);
    }
}
