package dev.fieldmesh.agent;

import dev.fieldmesh.agent.transport.Transport;
import dev.fieldmesh.agent.transport.UdpTransport;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What carries the agents' packets: UDP, or a broker of the module {@code fieldmesh-mqtt}. It holds no resource. */
public interface Carrier {
    /** Plain datagrams, sent to the addresses in the configuration. */
    static Carrier udp() {
        return (publicKeys, deployment) -> new UdpTransport();
    }

    /**
     * Opens a transport for one run, which closes it. Only this module calls this.
     *
     * @param publicKeys gives the key of an agent of this process, or of a neighbour, by its number
     * @param deployment the id of the deployment, or null if it has none
     */
    Transport open(IntFunction<byte[]> publicKeys, @Nullable String deployment);
}
