package dev.fieldmesh.agent.transport;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns addresses into sockets' addresses without ever waiting. Names are looked up on another thread, again and again. */
public final class Resolver {
    private static final Pattern NUMERIC = Pattern.compile("[0-9]{1,3}(\\.[0-9]{1,3}){3}|.*:.*");
    private static final int MOST_REMEMBERED = 4096;
    private static final long SECONDS_BETWEEN_LOOKUPS = 5;

    private final boolean preferVersionSix;
    private final Consumer<String> unknown;
    private final Consumer<String> found;
    private final Map<String, InetSocketAddress> numeric = new HashMap<>();
    private final Map<String, Optional<InetAddress>> names = new ConcurrentHashMap<>();
    private final ScheduledExecutorService lookups = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread thread = new Thread(work, "fieldmesh-names");
        thread.setDaemon(true);
        return thread;
    });

    /** The listeners hear of each lookup of a name, on the other thread. */
    public Resolver(boolean preferVersionSix, Consumer<String> unknown, Consumer<String> found) {
        this.preferVersionSix = preferVersionSix;
        this.unknown = unknown;
        this.found = found;
    }

    /** Returns null while the address is unknown. One thread calls this. */
    @SuppressWarnings("FutureReturnValueIgnored") // The lookups go on until the executor is shut down.
    public @Nullable InetSocketAddress find(String text) {
        InetSocketAddress known = numeric.get(text);
        if (known != null) {
            return known;
        }
        Address address = Address.parse(text);
        if (NUMERIC.matcher(address.host()).matches()) {
            if (numeric.size() == MOST_REMEMBERED) {
                numeric.clear();
            }
            InetSocketAddress parsed = new InetSocketAddress(address.host(), address.port());
            return parsed.isUnresolved() ? null : numeric.computeIfAbsent(text, absent -> parsed);
        }
        if (names.putIfAbsent(address.host(), Optional.empty()) == null) {
            lookups.scheduleWithFixedDelay(() -> lookUp(address.host()), 0, SECONDS_BETWEEN_LOOKUPS, TimeUnit.SECONDS);
        }
        return names.getOrDefault(address.host(), Optional.empty())
                .map(host -> new InetSocketAddress(host, address.port()))
                .orElse(null);
    }

    public void close() {
        lookups.shutdownNow();
    }

    /** A name that stops resolving keeps its last address, since the fault may be the name server's. */
    private void lookUp(String name) {
        try {
            List<InetAddress> all = List.of(InetAddress.getAllByName(name));
            names.put(
                    name,
                    all.stream()
                            .filter(host -> (host instanceof Inet6Address) == preferVersionSix)
                            .findFirst()
                            .or(() -> all.stream().findFirst()));
            found.accept(name);
        } catch (UnknownHostException absent) {
            unknown.accept(name);
        }
    }
}
