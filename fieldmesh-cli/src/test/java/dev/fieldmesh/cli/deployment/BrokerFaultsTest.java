package dev.fieldmesh.cli.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldmesh.cli.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Twins on a broker, and a broker that turns against a running agent. */
class BrokerFaultsTest {
    private static Moquette broker;

    @TempDir
    Path folder;

    @BeforeAll
    static void startBroker(@TempDir Path data) throws IOException {
        broker = new Moquette(data);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @Test
    void aTwinIsRefusedHereAndElsewhereAndTheFirstJobGoesOn() throws Exception {
        try (CarelessRelay relay = new CarelessRelay(broker.port());
                LocalDeployment trial = new LocalDeployment(folder, "path:2", broker.transport())) {
            List<RunningAgent> agents = trial.threads(2);
            LocalDeployment.epoch(agents, "3", 1, 2);

            Outcome.of("agent", trial.file(0), "--reading", 20).expect(2, "\"0\" is already running on this machine");
            Outcome.of("agent", elsewhere(trial, relay), "--reading", 20)
                    .expect(2, "\"0\" is already running elsewhere");

            LocalDeployment.epoch(agents, "7", 3, 4);
            agents.get(0).end().expect(0, "Another process has tried to run as the agent \"0\"");
        }
    }

    @Test
    @Tag("slow")
    void theLockHoldsBetweenProcessesAndEndsWithOne() throws Exception {
        try (LocalDeployment trial = new LocalDeployment(folder, "path:1", broker.transport())) {
            RunningAgent first = trial.process(0, Map.of());
            LocalDeployment.epoch(List.of(first), "1", 1);
            Outcome.of("agent", trial.file(0), "--reading", 2).expect(2, "already running on this machine");

            first.signal("KILL");
            first.await();

            Outcome.of("agent", trial.file(0), "--reading", 2).expect(0);
        }
    }

    @Test
    @Tag("slow")
    void aTwinThatWasCutOffAtItsStartStopsWhenItFindsTheOther() throws Exception {
        try (CarelessRelay relay = new CarelessRelay(broker.port());
                LocalDeployment trial = new LocalDeployment(folder, "path:2", broker.transport())) {
            LocalDeployment.epoch(trial.threads(2), "3", 1, 2);
            relay.swallowsMessages = true;
            try (RunningAgent twin = RunningAgent.thread(
                    List.of("agent", elsewhere(trial, relay).toString(), "--reading=20", "--timeout=60"))) {
                // Only an agent that has finished starting writes to its neighbour's topic.
                await(() -> relay.topics.size() == 2);
                relay.swallowsMessages = false;

                assertThat(twin.await()
                                .expect(3, "Another process is running as the agent \"0\"")
                                .out())
                        .isEmpty();
            }
        }
    }

    @Test
    void twoDeploymentsOfOnePlanAndRosterRunSideBySide() throws Exception {
        try (LocalDeployment trial = new LocalDeployment(folder, "path:2", broker.transport())) {
            StringBuilder roster = new StringBuilder();
            for (int agent = 0; agent < 2; agent++) {
                roster.append(agent + ","
                        + new Outcome(0, Files.readString(folder.resolve(agent + ".key")), "").text("public_key")
                        + "\n");
            }
            Path other = folder.resolve("other");
            Outcome.withInput(
                            roster.toString(),
                            "deploy",
                            folder.resolve("plan.json"),
                            "-",
                            "--transport",
                            broker.transport(),
                            "-o",
                            other)
                    .expect(0);
            List<RunningAgent> first = trial.threads(2);
            List<RunningAgent> second = new ArrayList<>();
            for (int agent = 0; agent < 2; agent++) {
                second.add(RunningAgent.thread(List.of(
                        "agent",
                        other.resolve(agent + ".json").toString(),
                        "--json",
                        "--key=" + folder.resolve(agent + ".key"),
                        "--reading=" + 20 * (agent + 1))));
            }

            LocalDeployment.epoch(first, "3", 1, 2);
            for (RunningAgent agent : second) {
                assertThat(agent.end().expect(0).text("columns", 0, "sum")).isEqualTo("60");
            }
        }
    }

    @Test
    @Tag("slow")
    void aSubscriptionThatIsRefusedAfterAReconnectIsTriedAgain() throws Exception {
        try (CarelessRelay relay = new CarelessRelay(broker.port());
                LocalDeployment trial = new LocalDeployment(folder, "path:2", relay.transport())) {
            List<RunningAgent> agents = trial.threads(2);
            LocalDeployment.epoch(agents, "3", 1, 2);

            relay.refusals.set(1);
            relay.cut();

            LocalDeployment.epoch(agents, "30", 10, 20);
            assertThat(relay.refusals).hasValue(0);
        }
    }

    @Test
    @Tag("slow")
    void aChangedPasswordIsNamedAndNoNeighbourBlamed() throws Exception {
        try (CarelessRelay relay = new CarelessRelay(broker.port());
                LocalDeployment trial = new LocalDeployment(folder, "path:2", relay.transport())) {
            RunningAgent agent = trial.thread(0, "--timeout", 4);
            await(() -> relay.published.get() > 0);

            relay.refusesLogins = true;
            relay.cut();
            agent.feed(1);

            assertThat(agent.end().expect(3, "refused the login").error()).doesNotContain("silent", "is lost");
        }
    }

    @Test
    @Tag("slow")
    void aBrokerThatForbidsPublishingIsNamedAndNoNeighbourBlamed() throws Exception {
        try (CarelessRelay relay = new CarelessRelay(broker.port());
                LocalDeployment trial = new LocalDeployment(folder, "path:2", relay.transport())) {
            relay.swallowsMessages = true;

            Outcome outcome = trial.thread(0, "--reading", 1, "--timeout", 2)
                    .end()
                    .expect(3, "does not pass on what this user publishes");

            assertThat(outcome.error()).doesNotContain("silent");
            assertThat(outcome.json("missing")).isEqualTo(List.of("0"));
        }
    }

    /** The first agent's file with another address for the same broker, which the lock cannot know to be the same. */
    private Path elsewhere(LocalDeployment trial, CarelessRelay relay) throws IOException {
        return Files.writeString(
                folder.resolve("twin.json"),
                Files.readString(trial.file(0)).replace(broker.transport(), relay.transport()));
    }

    private static void await(BooleanSupplier condition) throws InterruptedException {
        for (int tries = 0; !condition.getAsBoolean(); tries++) {
            assertThat(tries).isLessThan(100 * RunningAgent.PATIENCE_SECONDS);
            Thread.sleep(10);
        }
    }
}
