package dev.fieldmesh.io.network;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.text.Limits;
import dev.fieldmesh.io.text.Text;
import java.io.StringReader;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Walks through the elements of an XML text. It never reads a DTD or resolves an entity that one declares. */
final class Xml {
    private final Text text;
    private final XMLStreamReader reader;
    private final int linesSkipped;
    private int depth;

    Xml(Text text) {
        this.text = text;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        // Newer JDKs lower these, and count each &amp; as an entity. With no DTD nothing expands, and depth is checked
        // here.
        for (String limit : List.of("maxElementDepth", "totalEntitySizeLimit", "maxGeneralEntitySizeLimit")) {
            factory.setProperty("jdk.xml." + limit, 0);
        }
        // Blank lines before the declaration are an error to the parser, but common in pasted files.
        int start = Math.max(0, text.content().indexOf(text.firstCharacter()));
        linesSkipped =
                (int) text.content().chars().limit(start).filter(c -> c == '\n').count();
        try {
            reader = factory.createXMLStreamReader(
                    new StringReader(text.content().substring(start)));
        } catch (XMLStreamException e) {
            throw malformed(e);
        }
    }

    /** The depth of the present element, where the root has 1. */
    int depth() {
        return depth;
    }

    /** Moves to the next element at any level inside the one at {@code outer}, or returns false at that one's end. */
    boolean nextWithin(int outer) {
        while (depth >= outer) {
            int event = advance();
            if (event == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
            if (event == XMLStreamConstants.END_DOCUMENT) {
                break;
            }
        }
        return false;
    }

    /** The element's name, in lower case and without its prefix. */
    String name() {
        String name = reader.getLocalName();
        return name.substring(name.indexOf(':') + 1).toLowerCase(Locale.ROOT);
    }

    @Nullable
    String attribute(String name) {
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            if (reader.getAttributeLocalName(i).equalsIgnoreCase(name)) {
                return reader.getAttributeValue(i);
            }
        }
        return null;
    }

    String attribute(String name, String otherwise) {
        return Objects.requireNonNullElse(attribute(name), otherwise);
    }

    /** Reads the text up to the element's end or its first child, and returns whether there is a child. */
    boolean text(StringBuilder into) {
        for (int event = advance(); event != XMLStreamConstants.END_ELEMENT; event = advance()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
            if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                into.append(reader.getText());
            }
        }
        return false;
    }

    String text() {
        StringBuilder content = new StringBuilder();
        text(content);
        return content.toString().strip();
    }

    int line() {
        return linesSkipped + Math.max(1, reader.getLocation().getLineNumber());
    }

    private int advance() {
        int event;
        try {
            event = reader.hasNext() ? reader.next() : XMLStreamConstants.END_DOCUMENT;
        } catch (XMLStreamException e) {
            throw malformed(e);
        } catch (java.util.MissingResourceException e) {
            // The JDK's parser lacks the message for a bad character inside a DTD.
            throw new BadInputException(text.at(line()), "The DOCTYPE is damaged. Remove it.");
        }
        if (event == XMLStreamConstants.START_ELEMENT) {
            Limits.requireDepth(++depth, text.at(line()));
        } else if (event == XMLStreamConstants.END_ELEMENT) {
            depth--;
        } else if (event == XMLStreamConstants.DTD) {
            refuseEntities();
        }
        return event;
    }

    /** Once a DTD is named, the parser would drop an unknown entity from an attribute without a word. */
    private void refuseEntities() {
        Matcher entity = Pattern.compile("&(?!(?:amp|lt|gt|quot|apos);)[^\\s#&;<>\"']++;")
                .matcher(text.content());
        if (entity.find()) {
            int line = 1
                    + (int) text.content()
                            .chars()
                            .limit(entity.start())
                            .filter(c -> c == '\n')
                            .count();
            throw new BadInputException(
                    text.at(line),
                    "Entities such as " + Words.quote(entity.group())
                            + " are never resolved. Write the text in its place.");
        }
    }

    private BadInputException malformed(XMLStreamException cause) {
        String message = String.valueOf(cause.getMessage());
        int start = message.indexOf("Message: ");
        int line = cause.getLocation() == null
                ? 0
                : Math.max(0, cause.getLocation().getLineNumber());
        return new BadInputException(
                text.at(linesSkipped + line),
                "The XML is not well formed: " + Words.printable(message.substring(start < 0 ? 0 : start + 9))
                        + " Correct it or export it again; DTDs and their entities are never read.");
    }
}
