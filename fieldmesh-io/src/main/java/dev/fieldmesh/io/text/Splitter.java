package dev.fieldmesh.io.text;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import dev.fieldmesh.base.Assumption;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Notes;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.support.Numbers;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Cuts a text into the rows and cells of a {@link Table}. */
final class Splitter {
    private final Text text;
    private final Table table;
    private final Consumer<String> notes;
    private boolean notedComment;
    private boolean notedLineBreak;

    private Splitter(Text text, char separator, Consumer<String> notes) {
        this.text = text;
        this.notes = notes;
        table = new Table(text, separator);
    }

    static Table split(Text text, char given, Consumer<String> notes) {
        Lines lines = new Lines(text);
        String first = lines.next() ? lines.line().replace("\"", "") : "";
        boolean announced = first.regionMatches(true, 0, "sep=", 0, 4)
                && first.chars().skip(4).distinct().count() <= 1;
        char separator = text.isSheet() ? ',' : given;
        if (separator == Table.DETECT && announced) {
            separator = first.length() > 4 ? first.charAt(4) : '\t';
        } else if (separator == Table.DETECT) {
            separator = Separators.detect(text, notes);
        }
        if (separator == '#' || separator == '"' || separator == '\n' || separator == '\r') {
            throw new BadInputException(
                    text.at(0),
                    Words.quote(String.valueOf(separator))
                            + " cannot separate cells. Use a comma, a semicolon or a tab.");
        }
        Splitter splitter = new Splitter(text, separator, notes);
        if (separator == ' ') {
            splitter.aligned(announced ? lines : new Lines(text));
        } else {
            splitter.delimited(announced ? lines.number() : 0, announced ? lines.end() : 0);
        }
        return splitter.table;
    }

    private void aligned(Lines lines) {
        int gap = Separators.gap(text);
        while (lines.next()) {
            if (Lines.isComment(lines.line())) {
                comment(lines.line(), text.fileLine(lines.number()));
            } else {
                table.add(Lines.words(lines.line(), gap), text.fileLine(lines.number()));
            }
        }
    }

    private void delimited(int linesSkipped, int start) {
        int line = linesSkipped;
        try (StringReader in = new StringReader(text.content())) {
            in.skip(start);
            var handler = CsvRecordHandler.of(limits -> limits.maxFields(Limits.COLUMNS));
            var records = CsvReader.builder()
                    .fieldSeparator(table.separator())
                    .commentStrategy(CommentStrategy.READ)
                    .skipEmptyLines(false)
                    .allowExtraFields(true)
                    .allowMissingFields(true)
                    .trimWhitespacesAroundQuotes(true)
                    .build(handler, in);
            Lines raw = new Lines(text);
            boolean anyQuote = text.content().indexOf('"') >= 0;
            String last = "";
            for (CsvRecord record : records) {
                int own = linesSkipped + (int) record.getStartingLineNumber();
                line = text.fileLine(own);
                List<String> cells = record.getFields();
                last = cells.get(cells.size() - 1);
                if (record.isComment() && Lines.startsWithSheetError("#" + last)) {
                    table.add(cellsOf("#" + last), line);
                } else if (record.isComment()) {
                    comment("#" + last, line);
                } else if (Lines.isComment(Lines.trim(cells.get(0))) && !(anyQuote && startsWithQuote(raw, own))) {
                    comment(Lines.trim(String.join(String.valueOf(table.separator()), cells)), line);
                } else {
                    table.add(cells, line);
                    if (anyQuote) {
                        noteLineBreak(cells, line);
                    }
                }
            }
            if (last.indexOf('\n') >= 0 && !Lines.trim(text.content()).endsWith("\"")) {
                throw new BadInputException(
                        text.at(line), "A quote opens here and never closes. Close it, or remove it.");
            }
        } catch (CsvParseException | IOException e) {
            throw new BadInputException(
                    text.at(line + 1),
                    "The row has a stray quote, or more than the limit of " + Words.number(Limits.COLUMNS)
                            + " cells. Put quotes around whole cells only, and double any quote inside them.");
        }
    }

    private List<String> cellsOf(String line) throws IOException {
        try (CsvReader<CsvRecord> records = CsvReader.builder()
                .fieldSeparator(table.separator())
                .trimWhitespacesAroundQuotes(true)
                .ofCsvRecord(line)) {
            return records.iterator().next().getFields();
        }
    }

    /** Two stray quotes would swallow the rows between them. */
    private void noteLineBreak(List<String> cells, int line) {
        if (!notedLineBreak
                && cells.stream().anyMatch(cell -> cell.indexOf('\n') >= 0 && cell.indexOf(table.separator()) >= 0)) {
            notedLineBreak = true;
            Message note = Message.of(text.at(line) + ": A quoted cell runs over several lines.")
                    .withRemedy("If those are rows, remove the quotes.");
            boolean likeRows = cells.stream()
                    .flatMap(cell -> cell.lines().skip(1))
                    .anyMatch(inner -> inner.chars()
                                    .filter(sign -> sign == table.separator())
                                    .count()
                            == cells.size() - 1);
            if (likeRows) {
                Notes.of(notes).assume(Assumption.of(note));
            } else {
                Notes.of(notes).note(note);
            }
        }
    }

    private static boolean startsWithQuote(Lines raw, int line) {
        boolean more = true;
        while (more && raw.number() < line) {
            more = raw.next();
        }
        return raw.line().startsWith("\"");
    }

    private void comment(String comment, int line) {
        String body = comment.substring(comment.startsWith("//") ? 2 : 1);
        List<String> cells = table.separator() == ' '
                ? Lines.words(body, 1)
                : Stream.of(body.split(Pattern.quote(String.valueOf(table.separator())), Limits.COLUMNS))
                        .map(Lines::trim)
                        .toList();
        table.addComment(cells, line);
        boolean likeRow = cells.size() > 1
                && !Lines.isSpace(body.charAt(0))
                && (table.rows() > 0
                        ? cells.size() == table.typedWidth(table.rows() - 1)
                        : cells.stream().anyMatch(Numbers::isNumber));
        if (likeRow && !notedComment) {
            notedComment = true;
            Notes.of(notes)
                    .assume(
                            Assumption.of(
                                    Message.of(text.at(line) + ": Lines such as " + Words.quote(comment)
                                                    + " were left out as comments.")
                                            .withRemedy(
                                                    "If one starts with a name, put the name in quotes. A comment has a space after its sign.")));
        }
    }
}
