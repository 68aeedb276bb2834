package dev.fieldmesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.compare.CompareOptions;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.design.Method;
import dev.fieldmesh.design.PlannedNetwork;
import dev.fieldmesh.graph.Generators;
import dev.fieldmesh.graph.Topology;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Work that is known to be long is avoided or announced. */
class LongWorkTest {
    private static final Topology PATH = Generators.of("path:60000");
    private static final Readings ONES = Readings.inOrder("one", Collections.nCopies(PATH.size(), BigDecimal.ONE));

    private final List<Message> notices = new ArrayList<>();

    /** Stops the work as soon as it is announced. */
    private final Effort untilAnnounced = Effort.unlimited()
            .stoppingWhen(() -> !notices.isEmpty())
            .reportingTo(new Effort.Listener() {
                @Override
                public void progress(String task, long done, long total) {}

                @Override
                public void longWork(Message notice) {
                    notices.add(notice);
                }
            });

    @Test
    void theAutomaticMethodTakesGatherInMemoryAndSaysSo() {
        List<String> notes = new ArrayList<>();
        AverageRun run = Fieldmesh.average(
                PATH, ONES, AverageOptions.defaults().withEffort(untilAnnounced).withNotes(notes::add));
        assertThat(run.planned().plan().method()).isEqualTo("gather");
        assertThat(run.averages().columns().get(0).sum()).isEqualByComparingTo("60000");
        assertThat(notes).anyMatch(note -> note.startsWith("Took the method gather"));
        assertThat(PlannedNetwork.design(PATH, DesignOptions.defaults()).plan().method())
                .isEqualTo("echo");
    }

    @Test
    void aLongRunOfEchoIsAnnouncedBeforeItsFirstRound() {
        AverageOptions options = AverageOptions.defaults()
                .withDesign(DesignOptions.defaults().withMethod(Method.ECHO))
                .withEffort(untilAnnounced);
        assertThatThrownBy(() -> Fieldmesh.average(PATH, ONES, options))
                .hasMessageContaining("running the rounds, at step 0.");
        assertThat(notices).singleElement().asString().contains("10^10");
    }

    @Test
    void aLongComparisonIsAnnounced() {
        assertThatThrownBy(
                        () -> Fieldmesh.compare(PATH, CompareOptions.defaults().withEffort(untilAnnounced)))
                .isInstanceOf(NoAnswerException.class);
        assertThat(notices.get(0).toString()).contains("comparing the methods");
    }
}
