package dev.fieldmesh.analysis.internal;

import dev.fieldmesh.base.internal.LongList;
import dev.fieldmesh.graph.internal.Components;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import java.util.Arrays;
import java.util.List;

/** The agents that reach all others through weights that are not 0. */
public final class Roots {
    private Roots() {}

    /** In ascending order. A product whose factors have a root with a weight of its own is not expanded. */
    public static List<Long> of(Plan plan) {
        if (plan.rule() instanceof Rule.Product product
                && product.factors().stream().allMatch(Roots::canWait)) {
            List<List<Long>> parts = product.factors().stream().map(Roots::of).toList();
            return LongList.view(parts.stream().mapToInt(List::size).reduce(1, Math::multiplyExact), index -> {
                long agent = 0;
                long stride = 1;
                int rest = index;
                for (int i = parts.size() - 1; i >= 0; i--) {
                    agent += stride * parts.get(i).get(rest % parts.get(i).size());
                    rest /= parts.get(i).size();
                    stride *= product.factors().get(i).registers();
                }
                return agent;
            });
        }
        return LongList.view(
                Arrays.stream(Components.roots(plan.links())).asLongStream().toArray());
    }

    /** A loop at a root gives walks of every length, so that the factors can be walked in step. */
    private static boolean canWait(Plan plan) {
        return plan.rule() instanceof Rule.Product product
                ? product.factors().stream().allMatch(Roots::canWait)
                : of(plan).stream()
                        .anyMatch(root ->
                                plan.matrix().orElseThrow().expanded().get(root.intValue(), root.intValue()) != 0);
    }
}
