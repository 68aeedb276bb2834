package dev.fieldmesh.cli.page;

import dev.fieldmesh.io.support.JsonObject;
import dev.fieldmesh.io.support.Phrases;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.simulation.Playback;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** What a run looked like in each round, or in evenly spaced ones if there are too many to keep. */
final class Replay {
    /** A run that can be read as it goes. */
    interface Source {
        /** Runs on to a round, and gives each agent's value there. */
        IntToLongFunction at(int round);
    }

    private static final int MOST_VALUES = 600_000;
    private static final int MOST_FRAMES = 1_000;

    private final Picture picture;
    private final Plan plan;
    private final int[] rounds;
    private final List<long[]> frames = new ArrayList<>();
    private final double[] disagreement;
    private final double[] first;
    private final List<String> omissions = new ArrayList<>();

    Replay(Picture picture, Plan plan, int lastRound, Source source) {
        this.picture = picture;
        this.plan = plan;
        int[] shown = picture.agents().stream().mapToInt(plan.agents()::indexOf).toArray();
        long stride = lastRound / Math.min(MOST_FRAMES, MOST_VALUES / shown.length) + 1L;
        rounds = LongStream.concat(
                        LongStream.iterate(0, round -> round < lastRound, round -> round + stride),
                        LongStream.of(lastRound))
                .mapToInt(Math::toIntExact)
                .toArray();
        if (stride > 1) {
            omissions.add("The slider and the charts show one round in " + Phrases.number(stride) + ", and the last.");
        }
        disagreement = new double[rounds.length];
        first = new double[rounds.length];
        for (int frame = 0; frame < rounds.length; frame++) {
            IntToLongFunction values = source.at(rounds[frame]);
            LongSummaryStatistics all =
                    IntStream.range(0, plan.agents().size()).mapToLong(values).summaryStatistics();
            frames.add(Arrays.stream(shown).mapToLong(values).toArray());
            disagreement[frame] = (double) (all.getMax() - all.getMin());
            first[frame] = (double) values.applyAsLong(0);
        }
    }

    static Source of(Playback run) {
        return round -> {
            run.advanceTo(round);
            return run::value;
        };
    }

    int[] rounds() {
        return rounds;
    }

    Figure network(String caption) {
        return picture.figure(
                "The network, round by round",
                caption,
                new JsonObject()
                        .put("rounds", rounds)
                        .put("frames", frames)
                        .put("valueLabel", "Value mod " + plan.field().prime()),
                omissions);
    }

    Figure disagreement() {
        return new Chart("Disagreement", "Largest value minus smallest", rounds)
                .line("Disagreement", disagreement)
                .onManyScales()
                .followingPlayer()
                .figure(
                        "It is 0 exactly when all agents hold the same value. Residues wrap around, so it need not shrink on the way.");
    }

    Figure firstAgent() {
        return new Chart("One agent's value", "Value mod " + plan.field().prime(), rounds)
                .line("Value", first)
                .fromZero()
                .followingPlayer()
                .figure("What agent " + picture.mention(plan.agents().get(0)) + " holds in each round.");
    }
}
