package dev.fieldmesh.status;

import dev.fieldmesh.base.Message;
import dev.fieldmesh.fleet.EpochReport;
import dev.fieldmesh.fleet.FleetDescription;
import dev.fieldmesh.fleet.Member;
import dev.fieldmesh.fleet.MemberStatus;
import dev.fieldmesh.io.support.JsonObject;
import dev.fieldmesh.io.support.Phrases;
import java.math.MathContext;
import java.time.Duration;

/** A member's state as JSON, from which the live page is drawn. */
final class StatusJson {
    private static final MathContext DIGITS = new MathContext(17);

    private StatusJson() {}

    static JsonObject of(History history) {
        Member member = history.member;
        FleetDescription fleet = member.fleet();
        MemberStatus status = member.status();
        return new JsonObject()
                .put("name", member.name())
                .put("fleet", fleet.id())
                .put("columns", fleet.columns().keySet())
                .put("every_seconds", fleet.every().toMillis() / 1000.0)
                .put("private", fleet.privacy())
                .put("result", history.result().map(result -> new JsonObject.Verbatim(result.toJson())))
                .put("reason", history.last().flatMap(EpochReport::reason).map(Message::toString))
                .put("members", status.members())
                .put(
                        "links",
                        status.neighbours().stream()
                                .map(link -> new JsonObject()
                                        .put("name", link.name())
                                        .put("address", link.address())
                                        .put("state", Phrases.of(link.state()))
                                        .put("round_trip_ms", link.roundTrip().map(Duration::toMillis)))
                                .toList())
                .put("epochs", status.epochs())
                .put("failures", status.failures())
                .put("packets", status.packetsSent())
                .put("bytes", status.bytesSent())
                .put(
                        "history",
                        history.entries().stream()
                                .map(entry -> new JsonObject()
                                        .put("epoch", entry.epoch())
                                        .put("time", entry.time().toString())
                                        .put("agents", entry.agents())
                                        .put(
                                                "means",
                                                entry.means().stream()
                                                        .map(mean -> mean.map(exact -> exact.toDecimal(DIGITS)))
                                                        .toList()))
                                .toList());
    }
}
