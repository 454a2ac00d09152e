package io.stubwright.ws;

import io.stubwright.RpcChannel;
import io.stubwright.RpcException;
import io.stubwright.RpcMessageFormat;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcRemote;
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
import org.jspecify.annotations.Nullable;

/**
 * A connection's handshake. Java-WebSocket bounds neither its size nor its time, and would run the
 * authenticator on a thread that others wait for; so it is shown only a whole handshake that has
 * been let in.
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
      Threads.shared().execute(() -> decide(bytes, address, certificates));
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
      admit(bytes, request, remote);
    } catch (HttpRefusal refusal) {
      socket.later(() -> refuse(refusal));
    } catch (RpcException refusal) {
      socket.later(() -> refuse(new HttpRefusal(refusal)));
    } catch (Throwable failure) {
      Log.error("A WebSocket handshake failed", failure);
      RpcException error = new RpcException(RpcException.INTERNAL_ERROR, "Internal error");
      socket.later(() -> refuse(new HttpRefusal(error)));
    } finally {
      socket.later(socket::release);
    }
  }

  private void admit(byte[] bytes, RequestHead request, RpcRemote remote) throws HttpRefusal {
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
    RpcPrincipal principal = mount.endpoint.authenticate(remote);
    if (givenUp.isDone()) {
      return;
    }
    Optional<String> subprotocol = mount.choose(request.subprotocols());
    RpcMessageFormat format = mount.format(subprotocol);
    ServerLink link = new ServerLink(socket, format.isBinary());
    RpcChannel channel =
        RpcChannel.builder(link)
            .endpoint(mount.endpoint)
            .remote(remote)
            .principal(principal)
            .format(format)
            .open();
    int maxMessageSize = mount.endpoint.limits().maxMessageSize();
    Futures.whenDone(givenUp, (nothing, never) -> channel.ended("The handshake was given up"));
    socket.later(
        () -> {
          if (!givenUp.isDone()) {
            new Conversation(socket, settings, link, channel, maxMessageSize)
                .begin(bytes, subprotocol);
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
      ServerLink.transfer(response, output);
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
