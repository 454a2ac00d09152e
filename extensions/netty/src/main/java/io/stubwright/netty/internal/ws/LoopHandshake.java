package io.stubwright.netty.internal.ws;

import io.netty.buffer.Unpooled;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcRemote;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Threads;
import io.stubwright.netty.internal.http.RequestHead;
import io.stubwright.netty.internal.socket.CallerSocket;
import io.stubwright.netty.internal.socket.Protocol;
import io.stubwright.ws.internal.frames.DeflateOffers;
import io.stubwright.ws.internal.host.Admitted;
import io.stubwright.ws.internal.protocol.CloseStatus;
import io.stubwright.ws.internal.protocol.HandshakeRefusal;
import io.stubwright.ws.internal.protocol.HandshakeRequest;
import io.stubwright.ws.internal.protocol.Mount;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.java_websocket.exceptions.InvalidHandshakeException;
import org.jspecify.annotations.Nullable;

/** Takes a handshake to an open connection or a refusal. The authenticator runs off the loop. */
@SuppressWarnings("FutureReturnValueIgnored") // A write that fails closes the socket.
final class LoopHandshake implements Protocol {
  private final WebSocketHost host;
  private final CallerSocket socket;
  private final SocketInput input;
  private final CompletableFuture<@Nullable Void> givenUp = new CompletableFuture<>();
  private long deadlineNanos;
  private @Nullable LoopWebSocket opened;

  LoopHandshake(WebSocketHost host, CallerSocket socket) {
    this.host = host;
    this.socket = socket;
    input = new SocketInput(socket.channel());
    deadlineNanos = System.nanoTime() + host.handshakeTimeout().toNanos();
  }

  void begin(RequestHead head, String httpVersion) {
    socket.speak(this, input);
    socket.onClose(() -> givenUp.complete(null));
    try {
      HandshakeRequest request =
          HandshakeRequest.of(
              head.method(), httpVersion, head.path(), head.rawQuery(), head.remote().headers());
      Mount mount = host.settings().mounts().find(request);
      request.requireOrigin(host.origins(), mount.endpoint());
      if (socket.isServerClosing()) {
        throw closing();
      } else if (!socket.hasPlace()) {
        throw host.settings().full();
      }
      RpcRemote remote = request.remote(socket.address(), head.remote().certificates());
      // It keeps its place until the authenticator returns, so that those which hang cannot pile
      // up.
      socket.hold();
      Threads.urgent().execute(() -> decide(request, mount, remote));
    } catch (HandshakeRefusal refusal) {
      refuse(refusal);
    }
  }

  /** Runs off the loop. */
  private void decide(HandshakeRequest request, Mount mount, RpcRemote remote) {
    try {
      RpcPrincipal principal = host.doorway().authenticate(mount, remote);
      if (!givenUp.isDone()) {
        admit(request, mount, remote, principal);
      }
    } catch (HandshakeRefusal refusal) {
      socket.later(() -> refuse(refusal));
    } catch (Throwable failure) {
      socket.later(() -> refuse(HandshakeRefusal.internalError()));
      Log.error("A WebSocket handshake failed", failure);
    } finally {
      socket.later(socket::release);
    }
  }

  private void admit(
      HandshakeRequest request, Mount mount, RpcRemote remote, RpcPrincipal principal)
      throws HandshakeRefusal, InvalidHandshakeException {
    Optional<String> subprotocol = mount.choose(request.subprotocols());
    Optional<String> deflate =
        host.deflates()
            ? DeflateOffers.accept(request.headers().all(HandshakeRequest.EXTENSIONS))
            : Optional.empty();
    ByteBuffer response = request.upgradeResponse(subprotocol, deflate);
    Runnable write = this::writeIfOpen;
    Admitted client =
        host.doorway().admit(mount, subprotocol, remote, principal, () -> socket.later(write));
    Futures.whenDone(
        givenUp, (nothing, never) -> client.channel().ended("The connection was lost"));
    socket.later(
        () -> {
          if (!givenUp.isDone()) {
            socket.channel().write(Unpooled.wrappedBuffer(response));
            opened = new LoopWebSocket(socket, input, client, deflate.isPresent());
            opened.begin();
          }
        });
  }

  private void writeIfOpen() {
    if (opened != null) {
      opened.write();
    }
  }

  private void refuse(HandshakeRefusal refusal) {
    if (givenUp.complete(null)) {
      deadlineNanos = System.nanoTime() + CloseStatus.PATIENCE.toNanos();
      socket
          .channel()
          .writeAndFlush(Unpooled.wrappedBuffer(refusal.response()))
          .addListener(written -> socket.linger());
    }
  }

  private static HandshakeRefusal closing() {
    return HandshakeRefusal.overloaded("the server is closing");
  }

  @Override
  public void tick(long now) {
    if (now - deadlineNanos >= 0 && givenUp.isDone()) {
      socket.abort();
    } else if (now - deadlineNanos >= 0) {
      refuse(HandshakeRefusal.overloaded("the authenticator did not answer in time"));
    }
  }

  @Override
  public void drain() {
    refuse(closing());
  }

  /** It has been refused by now, and closes by itself. */
  @Override
  public void shutDown() {}
}
