package dev.fieldmesh.io.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldmesh.base.BadInputException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Seeded damage to a sound file. */
public final class Mutations {
    private static final List<String> PIECES = List.of(
            "\"",
            "\n",
            " ",
            ",",
            ";",
            "\t",
            "[",
            "]",
            "{",
            "}",
            "(",
            ")",
            "<",
            ">",
            "#",
            "%",
            "*",
            "-",
            ":",
            ".",
            "0",
            "99999999999",
            "1e999999999",
            "&",
            "\\",
            "\033",
            "\0",
            "é",
            "NA",
            "sep=",
            "//",
            "/*");
    /** Raise it with -Dfieldmesh.fuzz=100 for a long run. */
    private static final int EFFORT = Integer.getInteger("fieldmesh.fuzz", 1);

    private Mutations() {}

    /** Fails unless each damaged copy is read, or refused with a place and a message that is safe to print. */
    public static void survive(String text, int trials, SplittableRandom random, Consumer<byte[]> reader) {
        int refused = 0;
        for (int trial = 0; trial < trials * EFFORT; trial++) {
            StringBuilder damaged = new StringBuilder(text);
            for (int change = random.nextInt(4); change >= 0 && damaged.length() > 0; change--) {
                int at = random.nextInt(damaged.length());
                int end = Math.min(damaged.length(), at + random.nextInt(random.nextBoolean() ? 3 : 20));
                switch (random.nextInt(7)) {
                    case 0 -> damaged.setLength(at);
                    case 1 -> damaged.delete(at, end);
                    case 2 -> damaged.insert(random.nextInt(damaged.length()), damaged.substring(at, end));
                    case 3 -> damaged.setCharAt(at, (char) random.nextInt(256));
                    default -> damaged.replace(at, end, PIECES.get(random.nextInt(PIECES.size())));
                }
            }
            try {
                reader.accept(damaged.toString().getBytes(StandardCharsets.ISO_8859_1));
            } catch (BadInputException error) {
                refused++;
                assertThat(error.location()).as("%s for:%n%s", error, damaged).isPresent();
                assertThat(error.getMessage().chars().anyMatch(Character::isISOControl))
                        .as(error.getMessage())
                        .isFalse();
            } catch (RuntimeException fault) {
                throw new AssertionError(
                        fault + " at "
                                + Stream.of(fault.getStackTrace())
                                        .filter(frame -> frame.getClassName().contains("fieldmesh"))
                                        .findFirst()
                                        .orElse(null)
                                + " for " + damaged.toString().replace("\n", "\\n"),
                        fault);
            }
        }
        assertThat(refused).isPositive();
    }
}
