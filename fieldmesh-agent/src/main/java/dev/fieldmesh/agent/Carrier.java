package dev.fieldmesh.agent;

import dev.fieldmesh.agent.transport.Transport;
import dev.fieldmesh.agent.transport.UdpTransport;
import java.util.function.IntFunction;

/** What carries the agents' packets: UDP, or a broker of the module {@code fieldmesh-mqtt}. It holds no resource. */
public interface Carrier {
    /** Plain datagrams, sent to the addresses in the configuration. */
    static Carrier udp() {
        return publicKeys -> new UdpTransport();
    }

    /**
     * Opens a transport for one run, which closes it. Only this module calls this.
     *
     * @param publicKeys gives the key of an agent of this process, or of a neighbour, by its number
     */
    Transport open(IntFunction<byte[]> publicKeys);
}
