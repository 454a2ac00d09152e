package io.stubwright.ws.internal.server;

import io.stubwright.internal.options.HostSettings;
import io.stubwright.internal.util.Log;
import io.stubwright.ws.internal.host.Doorway;
import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.channels.SelectionKey;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** Takes a server's connections and keeps them, handshakes too. For the I/O thread alone. */
final class Acceptor {
  /** So many connections past the limit are told that the server is full; more are just closed. */
  private static final int MOST_REFUSALS = 128;

  private static final int ACCEPTS_PER_TURN = 64;

  private final IoLoop loop;
  private final ServerSocketChannel listener;
  private final SelectionKey key;
  private final ServerSettings settings;
  private final Doorway doorway;
  private final TlsSocketIo.@Nullable Shared tls;
  private final Set<AcceptedSocket> admitted = new HashSet<>();
  private final Set<AcceptedSocket> surplus = new HashSet<>();
  private boolean draining;

  Acceptor(IoLoop loop, ServerSocketChannel listener, ServerSettings settings, Doorway doorway)
      throws IOException {
    this.loop = loop;
    this.listener = listener;
    this.settings = settings;
    this.doorway = doorway;
    HostSettings host = settings.host();
    SSLContext context = host.tls();
    this.tls =
        context == null ? null : new TlsSocketIo.Shared(context, host.needsClientCertificate());
    this.key = loop.register(listener, SelectionKey.OP_ACCEPT, ready -> acceptSome());
  }

  private void acceptSome() {
    SocketChannel socket;
    for (int i = 0; i < ACCEPTS_PER_TURN && (socket = accept()) != null; i++) {
      boolean full = admitted.size() >= settings.webSocket().maxConnections();
      if (full && surplus.size() >= MOST_REFUSALS) {
        IoLoop.closeQuietly(socket);
      } else {
        adopt(socket, full);
      }
    }
  }

  private @Nullable SocketChannel accept() {
    try {
      return listener.accept();
    } catch (IOException outOfDescriptors) {
      // The listener stays ready, so accepting pauses until the next tick or the loop would spin.
      key.interestOps(0);
      Log.warn("Could not accept a WebSocket connection: " + outOfDescriptors.getMessage());
      return null;
    }
  }

  private void adopt(SocketChannel socket, boolean full) {
    try {
      socket.setOption(StandardSocketOptions.TCP_NODELAY, true);
      AcceptedSocket connection = new AcceptedSocket(loop, socket, tls, this::forget);
      connection.serve(new ServerHandshake(connection, settings, doorway, full));
      (full ? surplus : admitted).add(connection);
    } catch (IOException lost) {
      IoLoop.closeQuietly(socket);
      Log.debug("A connection was lost as it began: " + lost);
    } catch (Throwable failure) {
      IoLoop.closeQuietly(socket);
      Log.error("A WebSocket connection failed as it began", failure);
    }
  }

  private void forget(AcceptedSocket connection) {
    admitted.remove(connection);
    surplus.remove(connection);
    stopIfDrained();
  }

  void tick(long now) {
    if (key.isValid()) {
      key.interestOps(SelectionKey.OP_ACCEPT);
    }
    all().forEach(connection -> connection.tick(now));
  }

  /** Frees the port, and stops the loop when the last connection has ended. */
  void drain() {
    draining = true;
    IoLoop.closeQuietly(listener);
    all().forEach(AcceptedSocket::drain);
    stopIfDrained();
  }

  /** Ends what draining has left. */
  void abort() {
    loop.stop();
    for (AcceptedSocket connection : all()) {
      Log.guard("Ending a connection", () -> connection.abort("The server has stopped"));
    }
  }

  private void stopIfDrained() {
    if (draining && admitted.isEmpty() && surplus.isEmpty()) {
      loop.stop();
    }
  }

  private List<AcceptedSocket> all() {
    List<AcceptedSocket> all = new ArrayList<>(admitted);
    all.addAll(surplus);
    return all;
  }
}
