package io.stubwright.ws.internal.server;

import io.stubwright.RpcPrincipal;
import io.stubwright.RpcRemote;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Threads;
import io.stubwright.ws.internal.host.Admitted;
import io.stubwright.ws.internal.host.Doorway;
import io.stubwright.ws.internal.protocol.CloseStatus;
import io.stubwright.ws.internal.protocol.HandshakeRefusal;
import io.stubwright.ws.internal.protocol.HandshakeRefusal.Status;
import io.stubwright.ws.internal.protocol.HandshakeRequest;
import io.stubwright.ws.internal.protocol.Mount;
import java.io.ByteArrayOutputStream;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.java_websocket.exceptions.InvalidHandshakeException;
import org.jspecify.annotations.Nullable;

/**
 * A connection's handshake, bounded in size and time. The authenticator runs off the I/O thread, on
 * a platform thread, so that methods which compute cannot hold it up.
 */
final class ServerHandshake implements SocketHandler {
  private static final int EMPTY_LINE = '\r' << 24 | '\n' << 16 | '\r' << 8 | '\n';

  private final AcceptedSocket socket;
  private final ServerSettings settings;
  private final Doorway doorway;
  private final boolean serverIsFull;
  private final long began = System.nanoTime();
  private final ByteArrayOutputStream head = new ByteArrayOutputStream();
  private final CompletableFuture<@Nullable Void> givenUp = new CompletableFuture<>();
  private int lastFourBytes;
  private @Nullable ByteBuffer response;

  ServerHandshake(
      AcceptedSocket socket, ServerSettings settings, Doorway doorway, boolean serverIsFull) {
    this.socket = socket;
    this.settings = settings;
    this.doorway = doorway;
    this.serverIsFull = serverIsFull;
  }

  @Override
  public void read(ByteBuffer input) {
    int limit = settings.maxHandshakeSize();
    while (input.hasRemaining() && !isComplete() && head.size() <= limit) {
      int next = input.get() & 0xFF;
      head.write(next);
      lastFourBytes = lastFourBytes << 8 | next;
    }
    if (head.size() > limit) {
      refuse(
          new HandshakeRefusal(
              Status.TOO_LARGE, "the handshake is larger than " + limit + " bytes"));
    } else if (isComplete() && serverIsFull) {
      refuse(settings.webSocket().full());
    } else if (isComplete()) {
      socket.pause();
      // The connection counts toward the limit until the authenticator returns, so that
      // authenticators which hang cannot pile up.
      socket.hold();
      byte[] bytes = head.toByteArray();
      InetAddress address = socket.address();
      List<X509Certificate> certificates = socket.certificates();
      Threads.urgent().execute(() -> decide(bytes, address, certificates));
    }
  }

  private boolean isComplete() {
    return lastFourBytes == EMPTY_LINE;
  }

  /** Runs off the I/O thread. */
  private void decide(byte[] bytes, InetAddress address, List<X509Certificate> certificates) {
    try {
      HandshakeRequest request = HandshakeRequest.parse(bytes);
      admit(request, request.remote(address, certificates));
    } catch (HandshakeRefusal refusal) {
      socket.later(() -> refuse(refusal));
    } catch (Throwable failure) {
      socket.later(() -> refuse(HandshakeRefusal.internalError()));
      Log.error("A WebSocket handshake failed", failure);
    } finally {
      socket.later(socket::release);
    }
  }

  private void admit(HandshakeRequest request, RpcRemote remote)
      throws HandshakeRefusal, InvalidHandshakeException {
    Mount mount = settings.webSocket().mounts().find(request);
    request.requireOrigin(settings.host().origins(), mount.endpoint());
    RpcPrincipal principal = doorway.authenticate(mount, remote);
    if (givenUp.isDone()) {
      return;
    }
    Optional<String> subprotocol = mount.choose(request.subprotocols());
    ByteBuffer upgrade = request.upgradeResponse(subprotocol, Optional.empty());
    Admitted client =
        doorway.admit(
            mount, subprotocol, remote, principal, () -> socket.later(socket::writeIfRoom));
    Futures.whenDone(
        givenUp, (nothing, never) -> client.channel().ended("The handshake was given up"));
    socket.later(
        () -> {
          if (!givenUp.isDone()) {
            new ServerConnection(socket, client).begin(upgrade);
          }
        });
  }

  private void refuse(HandshakeRefusal refusal) {
    if (givenUp.complete(null)) {
      response = refusal.response();
      socket.finish(CloseStatus.PATIENCE);
    }
  }

  @Override
  public void fill(ByteBuffer output) {
    if (response != null) {
      AcceptedSocket.copy(response, output);
    }
  }

  @Override
  public void markSent(int bytes) {
    if (response != null) {
      response.position(response.position() + bytes);
    }
  }

  @Override
  public void tick(long now) {
    if (now - began >= settings.handshakeTimeout().toNanos()) {
      refuse(
          isComplete()
              ? HandshakeRefusal.overloaded("the authenticator did not answer in time")
              : new HandshakeRefusal(Status.TIMEOUT, "the handshake was not finished in time"));
    }
  }

  @Override
  public void drain() {
    socket.abort("The server is closing");
  }

  @Override
  public void ended(String why) {
    givenUp.complete(null);
  }
}
