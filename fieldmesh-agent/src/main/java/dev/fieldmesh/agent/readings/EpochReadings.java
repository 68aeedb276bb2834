package dev.fieldmesh.agent.readings;

import dev.fieldmesh.agent.files.Configuration;
import dev.fieldmesh.aggregate.internal.Codec;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.text.Limits;
import dev.fieldmesh.plan.Encoding;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One agent's readings for one epoch, all checked and encoded. Each column also counts the agents that have a reading. */
public record EpochReadings(List<String> names, Codec codec, long[] residues) {
    /** Reads numbers with a decimal point, separated by commas, semicolons or spaces. {@code given} may be empty. */
    public static EpochReadings parse(String line, List<String> given, Configuration configuration) {
        String[] cells = ReadingCells.split(line);
        if (cells.length > Limits.COLUMNS) {
            throw new BadInputException("There are more than the limit of " + Words.number(Limits.COLUMNS)
                    + " readings. Spread them over several epochs.");
        }
        if (!given.isEmpty() && given.size() != cells.length) {
            throw new BadInputException(Message.of(
                            Setting.COLUMN,
                            " names " + Words.count(given.size(), "column") + ", but this epoch has "
                                    + Words.count(cells.length, "reading") + ".")
                    .withRemedy("Give one for each column, with NA for none."));
        }
        List<String> names = !given.isEmpty()
                ? given
                : IntStream.rangeClosed(1, cells.length)
                        .mapToObj(i -> cells.length == 1 ? "reading" : "reading " + i)
                        .toList();
        Codec codec = new Codec(
                configuration.share().field(),
                configuration.share().agents(),
                names.stream()
                        .map(name -> new Codec.Column(name, configuration.range(), null, true))
                        .toList());
        long[] residues = new long[codec.width()];
        for (int column = 0; column < cells.length; column++) {
            Optional<BigDecimal> reading = ReadingCells.value(cells[column]);
            if (reading.isPresent()) {
                codec.encode(column, allowed(reading.get(), configuration.range()), BigDecimal.ONE, residues, 0);
            }
        }
        return new EpochReadings(names, codec, residues);
    }

    private static BigDecimal allowed(BigDecimal reading, Encoding range) {
        try {
            range.require(reading);
        } catch (BadInputException refusal) {
            throw new BadInputException(
                    refusal.problem().withRemedy("Such a change means designing and deploying the plan again."));
        }
        return reading;
    }
}
