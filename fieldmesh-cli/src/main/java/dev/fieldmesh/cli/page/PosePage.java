package dev.fieldmesh.cli.page;

import dev.fieldmesh.cli.report.PoseView;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import dev.fieldmesh.io.support.JsonObject;
import dev.fieldmesh.io.support.Phrases;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.pose.Headings;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The page of {@code pose}. */
public final class PosePage {
    private static final int MARKED_ERRORS = 5;

    private PosePage() {}

    /** {@code weights} are those that the user gave, with their agents named as the cameras are. */
    public static Page of(PoseView view, @Nullable Plan weights, List<String> warnings) {
        Headings headings = view.headings();
        Topology network = view.network();
        Page page = new Page("pose", headline(view), warnings.isEmpty())
                .sentence(view.verdict())
                .facts(view.facts());
        warnings.forEach(page::warning);
        List<PoseView.Link> worst = view.consistent()
                ? List.of()
                : view.links().stream().limit(MARKED_ERRORS).toList();
        TopologyBuilder marked = Topology.builder(network.agents());
        worst.stream()
                .filter(link -> 2 * Math.abs(link.errorDegrees()) >= headings.largestErrorDegrees())
                .forEach(link -> marked.link(
                        marked.find(link.measurement().from()),
                        marked.find(link.measurement().to()),
                        false));
        Picture picture = Picture.ofCameras(network, marked.build(), weights);
        page.add(picture.figure(
                "Headings",
                "Each arrow is the way that a camera faces in the final answer.",
                new JsonObject()
                        .put("headings", true)
                        .put("rounds", List.of(0))
                        .put(
                                "frames",
                                List.of(picture.agents().stream()
                                        .map(headings::degrees)
                                        .toList()))
                        .put("valueLabel", "Heading"),
                List.of()));
        page.add(errors(view).widenedIf(worst.isEmpty()));
        if (!worst.isEmpty()) {
            page.addTable("The largest errors", table(worst));
        }
        return page;
    }

    private static String headline(PoseView view) {
        Headings headings = view.headings();
        String start = "The headings of " + Phrases.count(view.network().size(), "camera");
        if (headings.multipliesNoise() && !headings.refined()) {
            return start + " can be far off.";
        }
        String largest = rounded(headings.largestErrorDegrees());
        return start
                + (largest.equals(rounded(0))
                        ? " fit every measurement."
                        : " fit the measurements to within " + largest + "°.");
    }

    private static Figure errors(PoseView view) {
        List<Headings.Round> trace = view.trace();
        int[] rounds = IntStream.range(0, trace.size()).toArray();
        return new Chart("The error and its change", "Degrees", rounds)
                .line(
                        "Largest error",
                        trace.stream()
                                .mapToDouble(Headings.Round::largestErrorDegrees)
                                .toArray())
                .line(
                        "Change (root mean square)",
                        Arrays.stream(rounds)
                                .mapToDouble(round -> round == 0
                                        ? Double.NaN
                                        : trace.get(round).changeDegrees())
                                .toArray())
                .fromZero()
                .figure("The error of the finite-field rounds, which is constant from round "
                        + Phrases.number(view.headings().rounds()) + " on."
                        + (view.headings().refined() ? " The refinement comes after these." : ""));
    }

    private static List<List<String>> table(List<PoseView.Link> links) {
        return Stream.concat(
                        Stream.of(List.of("From", "To", "Error in degrees")),
                        links.stream()
                                .map(link -> List.of(
                                        link.measurement().from(),
                                        link.measurement().to(),
                                        rounded(link.errorDegrees()))))
                .toList();
    }

    private static String rounded(double degrees) {
        return BigDecimal.valueOf(degrees).setScale(3, RoundingMode.HALF_EVEN).toPlainString();
    }
}
