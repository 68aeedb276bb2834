package dev.fieldmesh;

import dev.fieldmesh.aggregate.internal.Averaging;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.design.Method;
import dev.fieldmesh.design.PlannedNetwork;
import dev.fieldmesh.field.Primes;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.internal.Capacity;
import java.util.ArrayList;
import java.util.List;

/** The plans of a private run whose primes are not fixed: one for each prime, designed when a sum first needs it. */
final class PrivatePlans {
    /** Where primes go on from, should they reach the largest. */
    private static final long SECOND_START = 1L << 60;

    private final Topology network;
    private final DesignOptions design;
    private final PlannedNetwork first;
    private final List<Plan> plans = new ArrayList<>();

    PrivatePlans(Topology network, DesignOptions wanted, Averaging averaging) {
        this.network = network;
        // A plan may only claim a range whose sums its one prime holds.
        design = averaging.smallestPrime() == Primes.LARGEST ? wanted.withoutEncoding() : wanted;
        long least = Capacity.firstOfSeveral(network.size(), averaging.widestSpan());
        if (design.method() == Method.CLASSIC) {
            // The search slows down as the prime grows, so more primes are better than larger ones.
            least = Math.min(least, averaging.smallestPrime());
        }
        first = PlannedNetwork.design(network, design.withLeastPrime(Math.max(least, design.leastPrime())));
        plans.add(first.plan());
    }

    PlannedNetwork first() {
        return first;
    }

    /** The plan for a prime, counted from 0. All have their masks on the same links. */
    Plan plan(int index) {
        while (plans.size() <= index) {
            long last = plans.get(plans.size() - 1).field().prime();
            long next = Primes.above(last == Primes.LARGEST ? SECOND_START : last);
            Plan open = PlannedNetwork.design(
                            network, design.withoutEncoding().withPrivacy(false).withLeastPrime(next))
                    .plan();
            plans.add(open.toBuilder()
                    .maskLinks(first.plan().maskLinks().orElseThrow())
                    .build());
        }
        return plans.get(index);
    }
}
