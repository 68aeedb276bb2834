package dev.fieldmesh.io.export;

import dev.fieldmesh.base.Message;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** A plan that is known to fit one format. */
interface Exporter {
    void writeTo(OutputStream out) throws IOException;

    /** What the format cannot hold, in sentences. */
    default List<Message> notes() {
        return List.of();
    }

    /** A format of text. */
    interface OfText extends Exporter {
        void print(Writer out) throws IOException;

        @Override
        default void writeTo(OutputStream out) throws IOException {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
            print(writer);
            writer.flush();
        }
    }
}
