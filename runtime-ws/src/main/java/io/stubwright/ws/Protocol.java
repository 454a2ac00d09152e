package io.stubwright.ws;

import io.stubwright.internal.util.Log;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.java_websocket.WebSocket;
import org.java_websocket.WebSocketAdapter;
import org.java_websocket.WebSocketImpl;
import org.java_websocket.drafts.Draft;
import org.java_websocket.framing.Framedata;
import org.java_websocket.framing.PingFrame;
import org.java_websocket.framing.PongFrame;
import org.java_websocket.handshake.ClientHandshake;
import org.java_websocket.handshake.HandshakeImpl1Server;
import org.java_websocket.handshake.Handshakedata;
import org.java_websocket.handshake.ServerHandshakeBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Java-WebSocket's state machine for one connection: the upgrade, frames, pings and the close
 * handshake. It touches no socket, and its callbacks, some of which run under its monitor, only
 * take notes. For the I/O thread alone.
 */
final class Protocol extends WebSocketAdapter {
  private final Draft draft;
  private final WebSocketImpl engine;
  private Optional<String> subprotocol = Optional.empty();
  private @Nullable Closing closing;
  private @Nullable PongFrame pong;
  private boolean pingDue;

  Protocol(MessageDraft.Receiver receiver) {
    draft = new MessageDraft(receiver);
    engine = new WebSocketImpl(this, List.of(draft));
  }

  void upgrade(byte[] handshake, Optional<String> chosen) {
    subprotocol = chosen;
    engine.decode(ByteBuffer.wrap(handshake));
  }

  void decode(ByteBuffer frame) {
    engine.decode(frame);
  }

  void ping() {
    pingDue = true;
  }

  void close(Closing why) {
    engine.close(why.code(), why.reason());
  }

  /** The close frame that either side has sent; null before. */
  @Nullable Closing closing() {
    return closing;
  }

  boolean hasOutput() {
    return pingDue || pong != null || engine.hasBufferedData();
  }

  /** What to send next: the protocol's own bytes, and then the link's messages. */
  @Nullable ByteBuffer poll(ServerLink link) {
    if (engine.isOpen() && pong != null) {
      engine.sendFrame(pong);
    }
    if (engine.isOpen() && pingDue) {
      engine.sendPing();
    }
    pong = null;
    pingDue = false;
    ByteBuffer own = engine.outQueue.poll();
    return own != null || !engine.isOpen() ? own : link.poll(draft);
  }

  @Override
  public ServerHandshakeBuilder onWebsocketHandshakeReceivedAsServer(
      WebSocket socket, Draft unused, ClientHandshake request) {
    ServerHandshakeBuilder response = new HandshakeImpl1Server();
    subprotocol.ifPresent(name -> response.put(RequestHead.PROTOCOL, name));
    return response;
  }

  /** Answers the latest ping alone, or a peer that pings and never reads would fill the queue. */
  @Override
  public void onWebsocketPing(WebSocket socket, Framedata ping) {
    pong = new PongFrame((PingFrame) ping);
  }

  @Override
  public void onWebsocketClosing(WebSocket socket, int code, String reason, boolean remote) {
    closing = new Closing(code, reason);
  }

  @Override
  public void onWebsocketError(WebSocket socket, Exception failure) {
    Log.debug("A WebSocket failed: " + failure);
  }

  @Override
  public void onWebsocketMessage(WebSocket socket, String message) {}

  @Override
  public void onWebsocketMessage(WebSocket socket, ByteBuffer message) {}

  @Override
  public void onWebsocketOpen(WebSocket socket, Handshakedata handshake) {}

  @Override
  public void onWebsocketClose(WebSocket socket, int code, String reason, boolean remote) {}

  @Override
  public void onWebsocketCloseInitiated(WebSocket socket, int code, String reason) {}

  @Override
  public void onWriteDemand(WebSocket socket) {}

  @Override
  public @Nullable InetSocketAddress getLocalSocketAddress(WebSocket socket) {
    return null;
  }

  @Override
  public @Nullable InetSocketAddress getRemoteSocketAddress(WebSocket socket) {
    return null;
  }
}
