package dev.fieldmesh.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldmesh.Fieldmesh;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.graph.Generators;
import dev.fieldmesh.io.plan.PlanFile;
import dev.fieldmesh.plan.Encoding;
import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Deploys and runs agents as a Java program would, with no command line and no Netty. */
class PlannedAgentTest {
    private static final Function<String, Carrier> UDP = transport -> Carrier.udp();

    @TempDir
    Path folder;

    private record Recorder(int wanted, List<EpochResult> results) implements PlannedAgent.Listener {
        Recorder(int wanted) {
            this(wanted, new ArrayList<>());
        }

        @Override
        public boolean epochEnded(EpochResult result) {
            results.add(result);
            return results.size() < wanted;
        }

        @Override
        public void note(Message message) {}

        @Override
        public void warn(Message message) {}
    }

    @Test
    void epochsStopWhenTheListenerWantsNoMore() {
        Recorder recorder = new Recorder(2);
        var lines = new ByteArrayInputStream("4\n7\nnever read\n".getBytes(StandardCharsets.UTF_8));

        boolean summed = PlannedAgent.runEachLine(
                firstAgentOf("path:1"), lines, AgentOptions.defaults().withFirstEpoch(5), UDP, recorder);

        assertThat(summed).isTrue();
        assertThat(recorder.results())
                .map(result -> result.epoch() + ": "
                        + ((EpochResult.Summed) result).columns().get(0).sum())
                .containsExactly("5: 4", "6: 7");
    }

    @Test
    void aTimeoutIsAResultThatNamesWhoIsMissing() {
        Recorder recorder = new Recorder(1);
        AgentOptions options = AgentOptions.defaults().withTimeout(Duration.ofMillis(100));

        assertThat(PlannedAgent.runOnce(firstAgentOf("path:2"), "4", options, UDP, recorder))
                .isFalse();

        assertThat(((EpochResult.TimedOut) recorder.results().get(0)).missing()).containsExactly("1");
    }

    @Test
    void errorsNameMethodsAndNotFlags() {
        Path configuration = firstAgentOf("path:1");
        Keys.create(folder.resolve("other.key"));
        AgentOptions otherKey = AgentOptions.defaults().withKeyFile(folder.resolve("other.key"));

        assertThatThrownBy(() -> PlannedAgent.runOnce(configuration, "4", otherKey, UDP, new Recorder(1)))
                .hasMessageContaining("Give its key file with withKeyFile");
        assertThatThrownBy(() -> AgentOptions.defaults().withFirstEpoch(0))
                .hasMessageStartingWith("withFirstEpoch is 0.");
        assertThatThrownBy(() -> AgentOptions.defaults().withTimeout(Duration.ZERO))
                .hasMessageStartingWith("withTimeout is");
    }

    private Path firstAgentOf(String network) {
        DesignOptions options = DesignOptions.defaults().withEncoding(new Encoding(BigDecimal.ZERO, BigDecimal.TEN, 0));
        Path plan = folder.resolve("plan.json");
        PlanFile.write(
                Fieldmesh.design(Generators.of(network), options).orElseThrow().plan(), plan);
        return Deployment.writeTrial(InputFile.of(plan), folder, DeploymentOptions.defaults())
                .members()
                .get(0)
                .configuration();
    }
}
