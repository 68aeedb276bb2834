package dev.fieldmesh.agent.fleet.links;

import dev.fieldmesh.agent.fleet.charter.Cryptography;
import dev.fieldmesh.agent.fleet.charter.Revocations;
import dev.fieldmesh.agent.fleet.charter.Timeouts;
import dev.fieldmesh.agent.link.Decoder;
import dev.fieldmesh.agent.link.MalformedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** All links of one member: it makes them, routes packets to them, and ends them. There is one for each neighbouring process. */
public final class Links {
    /** Hears from the links that are up. */
    public interface Listener {
        void linkUp(Link link, long now);

        void linkDown(Link link, long now);

        /** May throw {@link MalformedException}, which ends the link. */
        void receive(Link link, Decoder message, long now);
    }

    /** A member may have restarted, or have a twin, but no more than this often at once. */
    private static final int LINKS_FOR_A_KEY = 4;

    private record Route(LinkSession session, Link link) {}

    private final LinkSettings settings;
    private final Doorkeeper door;
    private final LinkTrouble trouble;
    private final Map<Long, Link> byLife = new LinkedHashMap<>();
    private final Set<Link> up = new LinkedHashSet<>();
    private final List<Link> replaced = new ArrayList<>();
    private final Map<Integer, Route> routes = new HashMap<>();
    private final List<Greeter> greeters = new ArrayList<>();

    public Links(
            LinkSettings settings,
            Cryptography cryptography,
            List<String> neighbours,
            LinkTrouble trouble,
            RandomGenerator random,
            long now) {
        this.settings = settings;
        this.trouble = trouble;
        door = new Doorkeeper(settings, cryptography, random, routes::containsKey);
        neighbours.stream()
                .distinct()
                .forEach(address -> greeters.add(new Greeter(address, null, settings.timeouts(), now)));
    }

    /** The links that are up, as a live view. */
    public Set<Link> up() {
        return Collections.unmodifiableSet(up);
    }

    /** The configured neighbours to which there is no link. */
    public List<String> unanswered() {
        return greeters.stream()
                .filter(greeter -> greeter.renewed == null && greeter.reached.isEmpty())
                .map(greeter -> greeter.address)
                .toList();
    }

    /** Ends the links of revoked keys, and makes no more with them. */
    public void refuse(Revocations list) {
        door.refuse(list);
        byLife.values().stream().filter(link -> list.names(link.peerKey)).forEach(link -> link.end(Parting.REVOKED));
    }

    /** Takes any bytes at all. */
    public void receive(String from, byte[] packet, long now) {
        int kind = packet.length == 0 || packet.length > LinkSettings.MOST_PACKET_BYTES
                ? 0
                : Byte.toUnsignedInt(packet[0]);
        if (kind == Packets.SEALED && packet.length > Packets.SEALED_OVERHEAD) {
            receiveSealed(from, packet, now);
        } else if (kind == Packets.WELCOME && packet.length == Packets.HANDSHAKE_BYTES) {
            receiveWelcome(packet, now);
        } else if (kind == Packets.HELLO
                && packet.length == Packets.HANDSHAKE_BYTES
                && Packets.isHelloOfAnyVersion(packet)) {
            receiveHello(from, packet, now);
        } else if (kind >> 4 > Packets.VERSION && Packets.isHelloOfAnyVersion(packet)) {
            trouble.newerVersion(from);
        }
    }

    /** Hands over what has happened on the links. */
    public void deliver(Listener listener, long now) {
        replaced.forEach(link -> remove(link, listener, now));
        replaced.clear();
        for (Link link : List.copyOf(byLife.values())) {
            try {
                if (link.parting() == null && !up.contains(link) && link.introduced()) {
                    up.add(link);
                    trouble.linkUp(link);
                    listener.linkUp(link, now);
                }
                for (byte[] message = up.contains(link) ? link.poll() : null; message != null; message = link.poll()) {
                    listener.receive(link, new Decoder(message), now);
                }
            } catch (MalformedException unsound) {
                link.end(Parting.MALFORMED);
            }
            if (link.parting() != null) {
                byLife.remove(link.peerLife());
                remove(link, listener, now);
                greeters.stream()
                        .filter(greeter -> greeter.reached.equals(OptionalLong.of(link.peerLife())))
                        .forEach(greeter -> {
                            trouble.explained(greeter.address);
                            greeter.restart(link, now);
                        });
            }
        }
    }

    /** Sends what is new or overdue, and returns when to be called again. */
    public long flush(long now) {
        long next = Timeouts.NEVER;
        door.expire(now);
        for (Link link : byLife.values()) {
            link.retire(now).forEach(session -> routes.remove(session.own.index()));
            if (link.sessions.isEmpty()) {
                link.end(Parting.EXPIRED);
                next = now;
                continue;
            }
            LinkSession session = link.sessions.getFirst();
            if (link.leads()
                    && session.aging(now)
                    && greeters.stream().noneMatch(greeter -> link.equals(greeter.renewed))) {
                greeters.add(new Greeter(link.address(), link, settings.timeouts(), now));
            }
            next = Math.min(
                    next,
                    Math.min(
                            link.flush(now),
                            session.created + (session.aging(now) ? LinkSession.LIFETIME : LinkSession.RENEWAL_AGE)));
        }
        for (Greeter greeter : greeters) {
            next = Math.min(next, greeter.advance(door, settings.wire(), now));
            if (greeter.renewed == null && greeter.longUnanswered(now)) {
                trouble.unanswered(greeter.address);
            }
        }
        return next;
    }

    /** Says farewell on every link. */
    public void leave() {
        byLife.values().forEach(link -> link.end(Parting.FAREWELL));
    }

    private void remove(Link link, Listener listener, long now) {
        link.sessions.forEach(session -> routes.remove(session.own.index()));
        greeters.removeIf(greeter -> link.equals(greeter.renewed));
        Parting why = Objects.requireNonNull(link.parting());
        if (up.remove(link)) {
            trouble.linkDown(
                    link, why, up.stream().anyMatch(other -> other.name().equals(link.name())));
            listener.linkDown(link, now);
        }
    }

    private void receiveHello(String from, byte[] hello, long now) {
        Doorkeeper.Offer offer = door.answer(hello, from, now);
        if (offer == null) {
            return;
        }
        Introduction peer = offer.session().peer;
        Link present = byLife.get(peer.life());
        if (!peer.renews() || (present != null && present.serial == -peer.serial())) {
            settings.wire().send(from, offer.welcome());
        }
        if (present == null
                && !peer.renews()
                && now - offer.session().created > 2 * settings.timeouts().patience()) {
            trouble.greetsInVain(from, peer.nameHash());
        }
    }

    private void receiveWelcome(byte[] welcome, long now) {
        Greeter greeter = greeters.stream()
                .filter(each -> each.attempt != null && each.attempt.own().index() == Packets.index(welcome))
                .findFirst()
                .orElse(null);
        if (greeter == null) {
            return;
        }
        LinkSession session = door.finish(Objects.requireNonNull(greeter.attempt), welcome, now);
        greeter.attempt = null;
        if (session == null) {
            return;
        }
        if (greeter.renewed != null) {
            if (attach(session, greeter.address, now) != null) {
                greeters.remove(greeter);
            }
            return;
        }
        // A list of neighbours that all machines share names this one too, and a link may exist from the other end.
        long life = session.peer.life();
        boolean needless = life == settings.life() || byLife.containsKey(life);
        Link link = needless ? null : attach(session, greeter.address, now);
        if (link != null) {
            greeter.roundTrip(now).ifPresent(link.clock.roundTrip::sample);
        }
        if (needless || link != null) {
            greeter.reached = OptionalLong.of(life);
            trouble.answered(greeter.address);
        }
    }

    private void receiveSealed(String from, byte[] packet, long now) {
        int index = Packets.index(packet);
        Route route = routes.get(index);
        LinkSession session = route != null ? route.session() : door.offered(index);
        LinkSession.Opened opened = session == null || session.spent(now) ? null : session.open(packet);
        if (session == null || opened == null) {
            return;
        }
        if (route == null) {
            door.confirm(index);
        }
        Link link = route != null ? route.link() : attach(session, from, now);
        if (link != null && link.parting() == null) {
            try {
                link.receive(opened, from, now);
            } catch (MalformedException unsound) {
                link.end(Parting.MALFORMED);
            }
        }
    }

    /** The link that a finished handshake makes or renews, or null if it is not wanted. */
    private @Nullable Link attach(LinkSession session, String address, long now) {
        Link present = byLife.get(session.peer.life());
        if (present != null && !Arrays.equals(present.peerKey, session.peerKey)) {
            return null;
        }
        Link link;
        if (session.peer.renews()) {
            if (present == null || present.serial != session.serial()) {
                return null;
            }
            link = present;
            link.renew(session);
        } else {
            if (present == null ? byLife.size() >= settings.mostLinks() : present.serial > session.serial()) {
                return null;
            }
            if (present != null) {
                present.end(Parting.REPLACED);
                replaced.add(present);
            }
            questionTwins(session);
            link = new Link(session, address, settings, now);
            byLife.put(link.peerLife(), link);
        }
        routes.put(session.own.index(), new Route(session, link));
        return link;
    }

    /** A new process with a known key most likely means that the old one has died. */
    private void questionTwins(LinkSession session) {
        List<Link> twins = byLife.values().stream()
                .filter(link -> link.parting() == null && Arrays.equals(link.peerKey, session.peerKey))
                .toList();
        twins.forEach(Link::measure);
        if (twins.size() >= LINKS_FOR_A_KEY) {
            twins.get(0).end(Parting.REPLACED);
        }
    }
}
