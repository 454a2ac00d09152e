package io.stubwright.ws.internal.host;

import io.stubwright.RpcChannel;
import io.stubwright.RpcException;
import io.stubwright.RpcMessageFormat;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcRemote;
import io.stubwright.internal.host.Hosts;
import io.stubwright.internal.host.MemoryBudget;
import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.util.Threads;
import io.stubwright.ws.internal.protocol.HandshakeRefusal;
import io.stubwright.ws.internal.protocol.Mount;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Lets a server's clients in, once their handshakes and origins are checked. Thread-safe. */
public final class Doorway {
  private final WebSocketSettings settings;
  private final OpenWork openWork = new OpenWork();

  /** Endpoints that share a memory budget share its part for arriving messages too. */
  private final Map<MemoryBudget, ArrivalBudget> arrivals = new ConcurrentHashMap<>();

  public Doorway(WebSocketSettings settings) {
    this.settings = settings;
  }

  /** The user code that still runs for those who were let in. */
  public OpenWork openWork() {
    return openWork;
  }

  /** Runs the authenticator on this thread. */
  public RpcPrincipal authenticate(Mount mount, RpcRemote remote) throws HandshakeRefusal {
    try {
      return mount.endpoint().authenticate(remote);
    } catch (RpcException refusal) {
      throw refused(mount, refusal);
    }
  }

  /**
   * Opens a session, with this thread's context. The caller must see to it that its channel ends.
   *
   * @param requestWrite runs on any thread when messages wait, even before this returns
   */
  public Admitted admit(
      Mount mount,
      Optional<String> subprotocol,
      RpcRemote remote,
      RpcPrincipal principal,
      Runnable requestWrite)
      throws HandshakeRefusal {
    RpcMessageFormat format = mount.format(subprotocol);
    WaitingMessages queue = new WaitingMessages(requestWrite, format.isBinary(), openWork);
    ArrivalBudget budget =
        arrivals.computeIfAbsent(
            Hosts.budget(mount.endpoint()), shared -> new ArrivalBudget(shared, Threads.urgent()));
    try {
      RpcChannel channel =
          RpcChannel.builder(queue)
              .endpoint(mount.endpoint())
              .remote(remote)
              .principal(principal)
              .format(format)
              .open();
      return new Admitted(channel, queue, mount.maxMessageSize(), budget, settings);
    } catch (RpcException refusal) {
      throw refused(mount, refusal);
    }
  }

  private static HandshakeRefusal refused(Mount mount, RpcException refusal) {
    return new HandshakeRefusal(refusal, Hosts.challenge(mount.endpoint()));
  }
}
