package io.stubwright.ws;

import io.stubwright.RpcChannel;
import io.stubwright.RpcException;
import io.stubwright.RpcMessageFormat;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcRemote;
import io.stubwright.internal.host.Hosts;
import io.stubwright.internal.net.OriginPolicy;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Text;
import io.stubwright.internal.util.Threads;
import io.stubwright.ws.HttpRefusal.Status;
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
final class Opening implements Phase {
  private static final int EMPTY_LINE = '\r' << 24 | '\n' << 16 | '\r' << 8 | '\n';

  private final AcceptedSocket socket;
  private final ServerSettings settings;
  private final boolean serverIsFull;
  private final long began = System.nanoTime();
  private final ByteArrayOutputStream head = new ByteArrayOutputStream();
  private final CompletableFuture<@Nullable Void> givenUp = new CompletableFuture<>();
  private int lastFourBytes;
  private @Nullable ByteBuffer response;

  Opening(AcceptedSocket socket, ServerSettings settings, boolean serverIsFull) {
    this.socket = socket;
    this.settings = settings;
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
      refuse(new HttpRefusal(Status.TOO_LARGE, "the handshake is larger than " + limit + " bytes"));
    } else if (isComplete() && serverIsFull) {
      refuse(HttpRefusal.overloaded(settings.maxConnections() + " connections are open"));
    } else if (isComplete()) {
      socket.pause();
      // So the limit on connections also bounds the authenticators that hang.
      socket.hold();
      byte[] bytes = head.toByteArray();
      InetAddress address = socket.wire.address();
      List<X509Certificate> certificates = socket.wire.certificates();
      Threads.urgent().execute(() -> decide(bytes, address, certificates));
    }
  }

  private boolean isComplete() {
    return lastFourBytes == EMPTY_LINE;
  }

  /** Runs off the I/O thread. */
  private void decide(byte[] bytes, InetAddress address, List<X509Certificate> certificates) {
    try {
      RequestHead request = RequestHead.parse(bytes);
      RpcRemote remote =
          RpcRemote.of(request.headers())
              .withQuery(request.query())
              .withAddress(address)
              .withCertificates(certificates);
      admit(request, remote);
    } catch (HttpRefusal refusal) {
      socket.later(() -> refuse(refusal));
    } catch (Throwable failure) {
      socket.later(() -> refuse(HttpRefusal.internalError()));
      Log.error("A WebSocket handshake failed", failure);
    } finally {
      socket.later(socket::release);
    }
  }

  private void admit(RequestHead request, RpcRemote remote)
      throws HttpRefusal, InvalidHandshakeException {
    Mount mount = settings.mounts().get(request.path());
    if (mount == null) {
      throw new HttpRefusal(
          Status.NOT_FOUND, "nothing is mounted at " + Text.quoted(request.path()));
    }
    String host = request.headers().first("Host").orElse(null);
    for (String origin : request.headers().all("Origin")) {
      if (!settings.origins().allows(origin, host)) {
        throw new HttpRefusal(Status.FORBIDDEN, OriginPolicy.refusal(origin));
      }
    }
    try {
      open(mount, request, remote);
    } catch (RpcException refusal) {
      throw new HttpRefusal(refusal, Hosts.challenge(mount.endpoint));
    }
  }

  private void open(Mount mount, RequestHead request, RpcRemote remote)
      throws InvalidHandshakeException {
    RpcPrincipal principal = mount.endpoint.authenticate(remote);
    if (givenUp.isDone()) {
      return;
    }
    Optional<String> subprotocol = mount.choose(request.subprotocols());
    RpcMessageFormat format = mount.format(subprotocol);
    ByteBuffer upgrade = request.upgradeResponse(subprotocol);
    ServerLink link = new ServerLink(socket, format.isBinary(), settings.openWork());
    RpcChannel channel =
        RpcChannel.builder(link)
            .endpoint(mount.endpoint)
            .remote(remote)
            .principal(principal)
            .format(format)
            .open();
    Futures.whenDone(givenUp, (nothing, never) -> channel.ended("The handshake was given up"));
    socket.later(
        () -> {
          if (!givenUp.isDone()) {
            new Conversation(socket, settings, mount, link, channel).begin(upgrade);
          }
        });
  }

  private void refuse(HttpRefusal refusal) {
    if (givenUp.complete(null)) {
      response = refusal.response();
      socket.finish(Closing.PATIENCE);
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
              ? HttpRefusal.overloaded("the authenticator did not answer in time")
              : new HttpRefusal(Status.TIMEOUT, "the handshake was not finished in time"));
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
