package io.stubwright.servlet.internal.ws;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcRemote;
import io.stubwright.internal.net.OriginPolicy;
import io.stubwright.internal.options.ServerOptions;
import io.stubwright.internal.util.Log;
import io.stubwright.servlet.internal.http.WebSocketUpgrades;
import io.stubwright.ws.internal.host.Admitted;
import io.stubwright.ws.internal.host.Doorway;
import io.stubwright.ws.internal.host.OpenConnections;
import io.stubwright.ws.internal.host.WebSocketSettings;
import io.stubwright.ws.internal.protocol.HandshakeRefusal;
import io.stubwright.ws.internal.protocol.HandshakeRequest;
import io.stubwright.ws.internal.protocol.Mount;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.websocket.server.ServerContainer;
import java.io.IOException;
import java.net.InetAddress;
import java.util.Objects;
import java.util.Optional;

/**
 * Takes a handshake from the servlet to an open connection. It loads without the Jakarta WebSocket
 * API, so that HTTP works in a container that has none. Thread-safe.
 */
public final class ServletWebSockets implements WebSocketUpgrades {
  private static final String CONTAINER = "jakarta.websocket.server.ServerContainer";

  private final WebSocketSettings settings;
  private final OriginPolicy forLoopback;
  private final OriginPolicy forOthers;
  private final Doorway doorway;
  private final OpenConnections connections;

  public ServletWebSockets(WebSocketSettings settings, ServerOptions server) {
    this.settings = settings;
    this.forLoopback = server.originPolicy(true);
    this.forOthers = server.originPolicy(false);
    this.doorway = new Doorway(settings);
    this.connections = new OpenConnections(settings, doorway.openWork());
  }

  /** Whether the API is there. The container itself may start later than the host. */
  public static boolean mayBeAvailable() {
    try {
      return ServerContainer.class.getName().equals(CONTAINER);
    } catch (LinkageError absent) {
      return false;
    }
  }

  @Override
  public void upgrade(
      RpcEndpoint endpoint,
      RpcRemote caller,
      HttpServletRequest request,
      HttpServletResponse response)
      throws IOException {
    try {
      HandshakeRequest handshake =
          HandshakeRequest.of(
              request.getMethod(),
              request.getProtocol(),
              request.getServletPath() + Objects.toString(request.getPathInfo(), ""),
              request.getQueryString(),
              caller.headers());
      // The bind address is not known here, so the loopback rule follows the caller's address.
      InetAddress address = caller.address().orElse(null);
      handshake.requireOrigin(
          address != null && address.isLoopbackAddress() ? forLoopback : forOthers, endpoint);
      admit(handshake, handshake.remote(address, caller.certificates()), request, response);
    } catch (HandshakeRefusal refusal) {
      refuse(refusal, response);
    } catch (RuntimeException failure) {
      Log.error("A WebSocket handshake failed", failure);
      refuse(HandshakeRefusal.internalError(), response);
    }
  }

  private void admit(
      HandshakeRequest handshake,
      RpcRemote remote,
      HttpServletRequest request,
      HttpServletResponse response)
      throws HandshakeRefusal, IOException {
    Object container = request.getServletContext().getAttribute(CONTAINER);
    if (container == null) {
      throw new HandshakeRefusal(
          HandshakeRefusal.Status.NOT_IMPLEMENTED,
          "this servlet container has no Jakarta WebSocket; use POST, or add its WebSocket module");
    }
    Mount mount = settings.mounts().find(handshake);
    Optional<String> subprotocol = mount.choose(handshake.subprotocols());
    OpenConnections.Place place = connections.reserve();
    SessionWriter writer = new SessionWriter();
    Admitted client;
    try {
      RpcPrincipal principal = doorway.authenticate(mount, remote);
      client = doorway.admit(mount, subprotocol, remote, principal, writer::writeSoon);
    } catch (Throwable refused) {
      place.free();
      throw refused;
    }
    ContainerSocket socket = new ContainerSocket(client, writer);
    socket.begin(place);
    ContainerUpgrade.perform(container, request, response, subprotocol, socket);
  }

  private static void refuse(HandshakeRefusal refusal, HttpServletResponse response)
      throws IOException {
    if (!response.isCommitted()) {
      byte[] body = refusal.body();
      response.setStatus(refusal.statusCode());
      refusal.headers().forEach(response::setHeader);
      response.setContentLength(body.length);
      response.getOutputStream().write(body);
    }
  }

  @Override
  public void startClosing() {
    connections.startClosing();
  }

  @Override
  public void finishClosing(long deadlineNanos) {
    connections.finishClosing("The servlet host's WebSocket", deadlineNanos);
  }
}
