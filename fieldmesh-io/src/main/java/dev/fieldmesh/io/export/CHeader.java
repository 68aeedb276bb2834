package dev.fieldmesh.io.export;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.plan.Encoding;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Fills the templates of the C header with a plan's tables. */
final class CHeader implements Exporter.OfText {
    private static final Pattern BLANK = Pattern.compile("@([A-Z_]+)@");
    private static final long MOST_WEIGHTS = 5_000_000;
    private static final int LINE_WIDTH = 100;

    private final Plan plan;
    private final String prefix;
    private final CTables tables;
    private final Map<String, String> blanks = new HashMap<>();
    private final List<Message> notes = new ArrayList<>();

    CHeader(Plan plan, int agent, String prefix) {
        if (plan.weightCount() > MOST_WEIGHTS && agent == CTables.EVERY_AGENT) {
            throw new BadInputException(Message.of(
                            "Tables of " + Words.count(plan.weightCount(), "weight") + " are too large for one header.")
                    .withRemedy("Keep one agent's with ", Setting.AGENT, " NAME."));
        }
        this.plan = plan;
        this.prefix = prefix;
        tables = new CTables(plan, agent);
        fillConstants();
        fillTypes();
        blanks.put("AGENT_TABLE", rows(tables.agents));
        blanks.put("TURN_TABLE", rows(tables.turns));
        blanks.put("TERM_TABLE", tables.terms.isEmpty() ? "{0, 0, 0}" : rows(tables.terms));
        blanks.put("PORT_TABLE", tables.ports.isEmpty() ? "{0, 0}" : rows(tables.ports));
        blanks.put(
                "NAMES",
                wrapped(plan.agents().subList(tables.firstAgent, tables.endAgent).stream()
                        .map(CHeader::literal)));
        blanks.put(
                "ENCODING",
                plan.goal() == Goal.AVERAGE
                        ? plan.encoding().map(this::encoding).orElse("")
                        : "");
    }

    @Override
    public List<Message> notes() {
        return notes;
    }

    @Override
    public void print(Writer out) throws IOException {
        out.write(filled("plan.h"));
    }

    private void fillConstants() {
        blanks.put("PRIME", Long.toString(plan.field().prime()));
        blanks.put("AGENTS", Integer.toString(plan.agents().size()));
        blanks.put("ROUNDS", Integer.toString(plan.rounds()));
        blanks.put("METHOD", literal(plan.method()));
        blanks.put("AVERAGES", plan.goal() == Goal.AVERAGE ? "1" : "0");
        blanks.put("SCHEDULE", plan.rule() instanceof Rule.Schedule ? "1" : "0");
        blanks.put("OUTPUT_SCALE", Long.toString(plan.outputScale()));
        blanks.put("LARGEST_READING", Long.toString(largestReading()));
        blanks.put("FIRST_AGENT", Integer.toString(tables.firstAgent));
        blanks.put("HELD_AGENTS", Integer.toString(tables.endAgent - tables.firstAgent));
        blanks.put("SLOTS", Integer.toString(tables.slots));
        blanks.put("LARGEST_INBOX", Integer.toString(tables.largestInbox));
        blanks.put("PRIVACY", plan.maskLinks().isPresent() ? "\n/* " + Facts.NO_MASKS + " */\n" : "");
    }

    private void fillTypes() {
        long largest = plan.field().prime() - 1;
        blanks.put("VALUE_TYPE", type(largest));
        blanks.put("VALUE_BITS", Integer.toString(bits(largest)));
        blanks.put("AGENT_TYPE", type(plan.agents().size() - 1L));
        blanks.put("ROUND_TYPE", type(plan.rounds()));
        blanks.put("SLOT_TYPE", type(tables.slots - 1L));
        blanks.put("SOURCE_TYPE", type((long) tables.slots + tables.largestInbox - 1));
        blanks.put(
                "INDEX_TYPE", type(Math.max(tables.turns.size(), Math.max(tables.terms.size(), tables.ports.size()))));
    }

    private long largestReading() {
        return (plan.field().prime() - 1) / plan.agents().size();
    }

    private String encoding(Encoding range) {
        BigInteger low = range.low().unscaledValue();
        BigInteger high = range.high().unscaledValue();
        BigInteger largestSum = low.abs()
                .max(high.abs())
                .multiply(BigInteger.valueOf(plan.agents().size()));
        if (range.span().compareTo(BigInteger.valueOf(largestReading())) > 0 || largestSum.bitLength() > 62) {
            String note = "Sums over the range " + range.low().toPlainString() + ".."
                    + range.high().toPlainString()
                    + " do not fit in one residue and 62 bits, so the header has no functions to encode readings.";
            notes.add(Message.of(note)
                    .withRemedy("Design with a larger ", Setting.PRIME, " or a narrower ", Setting.RANGE, "."));
            return "\n/* " + note + " */\n";
        }
        blanks.put("DECIMALS", Integer.toString(range.decimals()));
        blanks.put("LOW", low.toString());
        blanks.put("HIGH", high.toString());
        blanks.put("TOTAL_TYPE", "int" + bits(largestSum.longValueExact() * 2 + 1) + "_t");
        return filled("encoding.h");
    }

    /** Blanks are filled in one pass, after the renaming, so that no agent's name is ever taken for part of the template. */
    private String filled(String template) {
        try (InputStream in = Objects.requireNonNull(CHeader.class.getResourceAsStream(template))) {
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .replace("fieldmesh_", prefix + "_")
                    .replace("FIELDMESH_", prefix.toUpperCase(Locale.ROOT) + "_");
            return BLANK.matcher(text)
                    .replaceAll(blank -> Matcher.quoteReplacement(Objects.requireNonNull(blanks.get(blank.group(1)))));
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    private static int bits(long largest) {
        return largest < 1 << 8 ? 8 : largest < 1 << 16 ? 16 : largest < 1L << 32 ? 32 : 64;
    }

    private static String type(long largest) {
        return "uint" + bits(largest) + "_t";
    }

    private static String rows(List<long[]> rows) {
        return wrapped(rows.stream()
                .map(row -> Arrays.stream(row).mapToObj(Long::toString).collect(Collectors.joining(", ", "{", "}"))));
    }

    private static String wrapped(Stream<String> items) {
        StringBuilder text = new StringBuilder();
        int lineStart = 0;
        for (String item : items.toList()) {
            if (text.length() > 0 && text.length() - lineStart + item.length() > LINE_WIDTH) {
                text.append(",\n    ");
                lineStart = text.length();
            } else if (text.length() > 0) {
                text.append(", ");
            }
            text.append(item);
        }
        return text.toString();
    }

    /** A string literal in ASCII. Question marks are escaped since two of them can start a trigraph. */
    private static String literal(String text) {
        StringBuilder literal = new StringBuilder("\"");
        for (byte unit : text.getBytes(StandardCharsets.UTF_8)) {
            if (unit < ' ' || unit > '~') {
                literal.append(String.format(Locale.ROOT, "\\%03o", unit & 0xff));
            } else {
                literal.append("\"\\?".indexOf(unit) >= 0 ? "\\" : "").append((char) unit);
            }
        }
        return literal.append('"').toString();
    }
}
