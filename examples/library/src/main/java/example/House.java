package example;

import dev.fieldmesh.aggregate.Average;
import dev.fieldmesh.fleet.Authority;
import dev.fieldmesh.fleet.EpochReport;
import dev.fieldmesh.fleet.FleetSettings;
import dev.fieldmesh.fleet.Member;
import dev.fieldmesh.fleet.MemberOptions;
import dev.fieldmesh.fleet.Transport;
import dev.fieldmesh.plan.Encoding;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs three members of a fleet in one program, and shows that the others go on when one leaves. */
public final class House {
    private final Path folder;
    private final Authority authority;
    private final BlockingQueue<EpochReport> reports = new LinkedBlockingQueue<>();

    private House(Path folder) {
        this.folder = folder;
        Encoding range = new Encoding(new BigDecimal("-40"), new BigDecimal("85"), 1);
        authority = Authority.create(
                folder.resolve("house"),
                FleetSettings.defaults()
                        .withColumn("temperature", range)
                        .withEvery(Duration.ofMillis(500))
                        .withMaxAge(Duration.ofMinutes(5)));
    }

    /** Keeps the keys in a temporary folder. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("house");
        try {
            new House(folder).run();
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        }
    }

    private void run() throws InterruptedException {
        // The port 0 takes any that is free. A link exists if either end names the other.
        Transport hallsPort = Transport.udp("127.0.0.1:0");
        try (Member hall = start("hall", MemberOptions.defaults().withTransport(hallsPort).withListener(reports::add));
                Member cellar = start("cellar", nextTo(hallsPort))) {
            hall.offer(Map.of("temperature", new BigDecimal("21.0")));
            cellar.offer(Map.of("temperature", new BigDecimal("11.5")));
            try (Member roof = start("roof", nextTo(hallsPort))) {
                roof.offer(Map.of("temperature", new BigDecimal("-2.4")));
                printResultOf(List.of("cellar", "hall", "roof"));
            }
            printResultOf(List.of("cellar", "hall"));
        }
    }

    private static MemberOptions nextTo(Transport neighbour) {
        return MemberOptions.defaults()
                .withTransport(Transport.udp("127.0.0.1:0"))
                .withNeighbour(neighbour.address().orElseThrow());
    }

    /** On real machines, each makes its own key, and only the public half travels to the authority. */
    private Member start(String name, MemberOptions options) {
        Path key = folder.resolve(name + ".key");
        Path file = folder.resolve(name + ".json");
        authority.admit(name, Member.createKey(key), file);
        return Member.start(file, key, options);
    }

    /** Waits for an epoch in which just these members took part, each with a reading. */
    private void printResultOf(List<String> names) throws InterruptedException {
        for (int epoch = 0; epoch < 120; epoch++) {
            EpochReport report = reports.poll(1, TimeUnit.SECONDS);
            if (report != null && report.members().equals(names) && report.columns().get(0).count() == names.size()) {
                Average temperature = report.columns().get(0).average().orElseThrow();
                System.out.println(report.members() + " have the mean " + temperature.mean().orElseThrow());
                return;
            }
        }
        throw new IllegalStateException("No epoch counted " + names + ".");
    }
}
