package dev.fieldmesh.agent.fleet.files;

import dev.fieldmesh.agent.fleet.charter.Admission;
import dev.fieldmesh.agent.fleet.charter.Charter;
import dev.fieldmesh.agent.fleet.charter.Revocations;
import dev.fieldmesh.agent.security.Signer;
import dev.fieldmesh.aggregate.Statistic;
import dev.fieldmesh.aggregate.Statistics;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.design.Method;
import dev.fieldmesh.io.plan.internal.PlanWriter;
import dev.fieldmesh.io.support.JsonObject;
import dev.fieldmesh.io.support.WholeFile;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.Stream;

/** Reads and writes the files that leave the authority's folder. Each is signed, and is refused if it was changed. */
public final class FleetFiles {
    static final int VERSION = 1;
    static final String MEMBER = "fieldmesh-member";
    static final String REVOCATIONS = "fieldmesh-revocations";

    /** What a machine needs beside its key. It holds no secret. */
    public record MemberFile(Charter charter, Admission admission) {}

    private FleetFiles() {}

    public static MemberFile readMember(Path file) {
        return Fields.read(file, MEMBER, fields -> {
            MemberFile read = new MemberFile(charter(fields), admission(fields));
            if (!read.admission().isSigned(read.charter())) {
                throw new BadInputException(
                        "This file was changed after the fleet's authority signed it. Use the file as it was written; the authority's folder keeps a copy.");
            }
            return read;
        });
    }

    public static void writeMember(Charter charter, Admission admission, Path file) {
        WholeFile.writeText(file, start(MEMBER).putAll(json(admission)).put("fleet", json(charter))::writeTo);
    }

    public static Revocations readRevocations(Path file, Charter charter) {
        return Fields.read(file, REVOCATIONS, fields -> {
            if (!fields.text("fleet_id").equals(charter.id())) {
                throw new BadInputException(
                        "This list of revocations is for another fleet. Give one from this fleet's authority.");
            }
            Revocations list =
                    new Revocations((int) fields.number("number"), fields.revokedKeys(), fields.bytes("signature"));
            if (!Signer.verify(
                    HexFormat.of().parseHex(charter.authority()), list.statement(charter.digest()), list.signature())) {
                throw new BadInputException(
                        "This list was changed after the fleet's authority signed it. Use the file as it was written; the authority's folder keeps a copy.");
            }
            return list;
        });
    }

    public static void writeRevocations(Charter charter, Revocations list, Path file) {
        WholeFile.writeText(
                file,
                start(REVOCATIONS)
                        .put("fleet_id", charter.id())
                        .put("number", list.number())
                        .put("revoked_keys", list.keys())
                        .put("signature", hex(list.signature()))::writeTo);
    }

    /** Where a member keeps the newest list that it has seen. */
    public static Path storedRevocations(Path memberFile) {
        return memberFile.resolveSibling(memberFile.getFileName() + ".revoked");
    }

    static JsonObject start(String format) {
        return new JsonObject().put("format", format).put("version", VERSION);
    }

    static String hex(byte[] bytes) {
        return HexFormat.of().formatHex(bytes);
    }

    static JsonObject json(Admission admission) {
        return new JsonObject()
                .put("name", admission.name())
                .put("public_key", hex(admission.key()))
                .put("signature", hex(admission.signature()));
    }

    static Admission admission(Fields fields) {
        return new Admission(fields.text("name"), fields.bytes("public_key"), fields.bytes("signature"));
    }

    static JsonObject json(Charter charter) {
        return new JsonObject()
                .put("id", charter.id())
                .put("authority", charter.authority())
                .put(
                        "columns",
                        charter.columns().stream()
                                .map(column -> new JsonObject()
                                        .put("name", column.name())
                                        .put("range", PlanWriter.toJson(column.range())))
                                .toList())
                .put("statistics", charter.described())
                .put("every_ms", charter.every())
                .put("max_age_ms", charter.maxAge())
                .put("max_agents", charter.maxAgents())
                .put("method", Words.of(charter.method()))
                .put("private", charter.privacy())
                .put("min_agents", charter.minAgents())
                .put("transport", charter.transport());
    }

    static Charter charter(Fields file) {
        Fields fleet = file.objects("fleet").get(0);
        Method method = Stream.of(Method.values())
                .filter(known -> Words.of(known).equals(fleet.text("method")))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "The method " + Words.quote(fleet.text("method")) + " is unknown. Restore the file."));
        return new Charter(
                fleet.text("id"),
                hex(fleet.bytes("authority")),
                fleet.objects("columns").stream()
                        .map(column -> new Charter.Column(column.text("name"), column.range()))
                        .toList(),
                fleet.statistics().stream().<Statistic<?>>map(Statistics::parse).toList(),
                fleet.number("every_ms"),
                fleet.number("max_age_ms"),
                (int) fleet.number("max_agents"),
                method,
                fleet.truth("private"),
                (int) fleet.number("min_agents"),
                fleet.text("transport"));
    }
}
