package dev.fieldmesh.agent.fleet.links;

import dev.fieldmesh.agent.fleet.charter.Admission;
import dev.fieldmesh.agent.fleet.charter.Cryptography;
import dev.fieldmesh.agent.fleet.charter.Revocations;
import dev.fieldmesh.agent.security.KeyExchange;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Conducts handshakes, and lets only admitted keys through.
 *
 * <p>Anyone can replay or forge a hello, so the session that answers one is only an offer until a packet arrives under
 * its keys. Offers are few and short-lived, and the work on hellos is rationed.
 */
final class Doorkeeper {
    private static final int MOST_OFFERS = 512;
    private static final int OFFERS_FOR_AN_ADDRESS = 4;
    private static final long OFFER_LIFETIME = 30_000;
    private static final long MILLIS_FOR_A_HELLO = 20;
    private static final long HELLOS_AT_ONCE = 100;

    /** A hello that this end sent, and what it takes to read the answer. */
    record Attempt(Introduction own, KeyExchange exchange, byte[] hello) {}

    /** The answer to a hello. */
    record Offer(LinkSession session, String from, byte[] hello, byte[] welcome) {}

    private final LinkSettings settings;
    private final Cryptography cryptography;
    private final RandomGenerator random;
    private final IntPredicate indexInUse;
    private final long fleetTag;
    private final byte[] nameHash;
    private final Map<Integer, Offer> offers = new LinkedHashMap<>();
    private Revocations revoked = Revocations.NONE;
    private int serial;

    /** The time up to which the ration of work on hellos is used. */
    private long busyUntil = Long.MIN_VALUE / 2;

    Doorkeeper(LinkSettings settings, Cryptography cryptography, RandomGenerator random, IntPredicate indexInUse) {
        this.settings = settings;
        this.cryptography = cryptography;
        this.random = random;
        this.indexInUse = indexInUse;
        fleetTag = Packets.fleetTag(settings.fleetDigest());
        nameHash =
                Admission.nameHash(settings.fleetDigest(), settings.admission().name());
    }

    void refuse(Revocations list) {
        revoked = list;
        offers.values().removeIf(offer -> list.names(offer.session().peerKey));
    }

    /** Begins a handshake: for a new link, or to renew the session of the given one. */
    Attempt greet(@Nullable Link renewed) {
        Introduction own = introduce(renewed == null ? nextSerial() : -renewed.serial);
        KeyExchange exchange = cryptography.exchange(true);
        return new Attempt(own, exchange, Packets.hello(fleetTag, exchange.write(own.encode())));
    }

    /** The session, or null if the welcome is not sound or not from a member. Either way the attempt is used up. */
    @Nullable
    LinkSession finish(Attempt attempt, byte[] welcome, long now) {
        Introduction peer = Introduction.decode(attempt.exchange().read(Packets.secondMessage(welcome)));
        return peer != null
                        && peer.renews() == attempt.own().renews()
                        && admits(attempt.exchange().peerKey(), peer)
                ? new LinkSession(attempt.own(), peer, attempt.exchange(), now)
                : null;
    }

    /** The offer that answers a hello, which is the same one for a repeated hello; or null if it gets no answer. */
    @Nullable
    Offer answer(byte[] hello, String from, long now) {
        expire(now);
        List<Offer> earlier = offers.values().stream()
                .filter(offer -> offer.from().equals(from))
                .toList();
        Optional<Offer> repeated = earlier.stream()
                .filter(offer -> Arrays.equals(offer.hello(), hello))
                .findFirst();
        if (repeated.isPresent()) {
            return repeated.get();
        }
        byte[] message = Packets.firstMessage(hello, fleetTag);
        if (message == null || busyUntil - now >= HELLOS_AT_ONCE * MILLIS_FOR_A_HELLO) {
            return null;
        }
        busyUntil = Math.max(busyUntil, now) + MILLIS_FOR_A_HELLO;
        KeyExchange exchange = cryptography.exchange(false);
        Introduction peer = Introduction.decode(exchange.read(message));
        if (peer == null || !admits(exchange.peerKey(), peer)) {
            return null;
        }
        Introduction own = introduce(peer.renews() ? peer.serial() : nextSerial());
        byte[] welcome = Packets.welcome(peer.index(), exchange.write(own.encode()));
        if (earlier.size() >= OFFERS_FOR_AN_ADDRESS) {
            offers.remove(earlier.get(0).session().own.index());
        } else if (offers.size() >= MOST_OFFERS) {
            offers.remove(offers.keySet().iterator().next());
        }
        Offer offer = new Offer(new LinkSession(own, peer, exchange, now), from, hello, welcome);
        offers.put(own.index(), offer);
        return offer;
    }

    @Nullable
    LinkSession offered(int index) {
        Offer offer = offers.get(index);
        return offer == null ? null : offer.session();
    }

    /** Ends an offer that was taken up. A member's handshake does not count against the ration. */
    void confirm(int index) {
        offers.remove(index);
        busyUntil -= MILLIS_FOR_A_HELLO;
    }

    void expire(long now) {
        if (!offers.isEmpty()) {
            offers.values().removeIf(offer -> now - offer.session().created > OFFER_LIFETIME);
        }
    }

    private boolean admits(byte[] key, Introduction peer) {
        return !revoked.names(key)
                && cryptography.isSigned(
                        Admission.statement(settings.fleetDigest(), key, peer.nameHash()), peer.signature());
    }

    private int nextSerial() {
        serial = serial % Integer.MAX_VALUE + 1;
        return serial;
    }

    private Introduction introduce(int withSerial) {
        int index = random.nextInt();
        while (offers.containsKey(index) || indexInUse.test(index)) {
            index = random.nextInt();
        }
        return new Introduction(
                index,
                settings.life(),
                withSerial,
                nameHash,
                settings.admission().signature());
    }
}
