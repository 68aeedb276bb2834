package dev.fieldmesh.io;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Generators;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.matrix.internal.MatrixReader;
import dev.fieldmesh.io.network.TopologyFile;
import dev.fieldmesh.io.network.TopologyFormat;
import dev.fieldmesh.io.network.TopologyOptions;
import dev.fieldmesh.io.pose.AngleOptions;
import dev.fieldmesh.io.pose.PoseSource;
import dev.fieldmesh.io.readings.ReadingsOptions;
import dev.fieldmesh.io.readings.ReadingsTable;
import dev.fieldmesh.io.text.Text;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.function.Consumer;

/** The target of {@code .ci/fuzz}. A reader may refuse its input, but only with a place and a message that is safe to print. */
public final class Fuzzing {
    private static final Topology NETWORK = Generators.of("path:4");
    private static Consumer<byte[]> reader = bytes -> {};

    private Fuzzing() {}

    /** The one argument names the reader. */
    public static void fuzzerInitialize(String[] arguments) {
        reader = named(arguments[0]);
    }

    public static void fuzzerTestOneInput(byte[] bytes) {
        requireCalm(reader, bytes);
    }

    static void requireCalm(Consumer<byte[]> chosen, byte[] bytes) {
        try {
            chosen.accept(bytes);
        } catch (BadInputException refusal) {
            if (refusal.location().isEmpty() || refusal.getMessage().chars().anyMatch(Character::isISOControl)) {
                throw new AssertionError("The refusal has no place, or is not safe to print.", refusal);
            }
        }
    }

    /** A format of networks, or one of the other names below. */
    static Consumer<byte[]> named(String name) {
        TopologyOptions plain = TopologyOptions.defaults();
        return switch (name) {
            case "readings" -> Fuzzing::readings;
            case "json-readings" ->
                bytes -> readings(bytes.length > 0 && bytes[0] != '{' && bytes[0] != '[' ? new byte[0] : bytes);
            case "angles" -> bytes -> PoseSource.read("f", new ByteArrayInputStream(bytes), AngleOptions.defaults());
            case "weights" ->
                bytes -> MatrixReader.read(
                        Text.read("f", new ByteArrayInputStream(bytes), note -> {}), PrimeField.of(5), note -> {});
            case "networks" -> bytes -> network(bytes, plain);
            case "positions" -> bytes -> network(bytes, plain.withRadioRange(bytes.length % 2 == 0 ? "5" : "2km"));
            default ->
                bytes -> network(
                        bytes, plain.withFormat(TopologyFormat.named(name).orElseThrow()));
        };
    }

    private static void network(byte[] bytes, TopologyOptions options) {
        TopologyFile.read("f", new ByteArrayInputStream(bytes), options);
    }

    /** The length picks the options, so that the fuzzer reaches them all. */
    private static void readings(byte[] bytes) {
        ReadingsOptions plain = ReadingsOptions.defaults();
        List<ReadingsOptions> ways = List.of(
                plain,
                plain.withTransposed(true),
                plain.withByOrder(true),
                plain.withTake(ReadingsOptions.Take.LAST),
                plain.withTake(ReadingsOptions.Take.NEWEST),
                plain.withTake(ReadingsOptions.Take.ALL).withGroupBy("3"),
                plain.withTake(ReadingsOptions.Take.ALL).withInterval("1mo"),
                plain.withTake(ReadingsOptions.Take.OLDEST).withInterval("1h").withTransposed(true),
                plain.withWhere("1>=2024-01-01"),
                plain.withWhere("2!=a").withWhere("3<5"));
        ReadingsTable.of("f", new ByteArrayInputStream(bytes), ways.get(bytes.length % ways.size()))
                .inspect(NETWORK);
    }
}
