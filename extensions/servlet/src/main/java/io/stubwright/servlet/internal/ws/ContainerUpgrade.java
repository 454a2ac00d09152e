package io.stubwright.servlet.internal.ws;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.websocket.DeploymentException;
import jakarta.websocket.Extension;
import jakarta.websocket.server.ServerContainer;
import jakarta.websocket.server.ServerEndpointConfig;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Has the container finish a handshake that is already decided, and leaves it no choices. */
final class ContainerUpgrade extends ServerEndpointConfig.Configurator {
  /** Nothing is mapped to it. Tomcat groups open sessions by it, apart from the application's. */
  private static final String PATH = "/io.stubwright";

  private final Optional<String> subprotocol;
  private final SessionEvents events;

  private ContainerUpgrade(Optional<String> subprotocol, SessionEvents events) {
    this.subprotocol = subprotocol;
    this.events = events;
  }

  /** Ends the socket if the container does not upgrade. */
  static void perform(
      Object container,
      HttpServletRequest request,
      HttpServletResponse response,
      Optional<String> subprotocol,
      ContainerSocket socket)
      throws IOException {
    boolean upgraded = false;
    try {
      ServerEndpointConfig config =
          ServerEndpointConfig.Builder.create(SessionEvents.class, PATH)
              .configurator(new ContainerUpgrade(subprotocol, new SessionEvents(socket)))
              .build();
      ((ServerContainer) container).upgradeHttpToWebSocket(request, response, config, Map.of());
      upgraded = response.getStatus() < HttpServletResponse.SC_BAD_REQUEST;
    } catch (DeploymentException failure) {
      throw new IllegalStateException("The container could not upgrade to WebSocket", failure);
    } finally {
      if (!upgraded) {
        socket.abort("The container did not finish the handshake");
      }
    }
  }

  @Override
  public boolean checkOrigin(@Nullable String origin) {
    return true;
  }

  @Override
  public String getNegotiatedSubprotocol(List<String> supported, List<String> requested) {
    return subprotocol.orElse("");
  }

  /** Compression would cost each connection hundreds of kilobytes that no budget counts. */
  @Override
  public List<Extension> getNegotiatedExtensions(
      List<Extension> installed, List<Extension> requested) {
    return List.of();
  }

  @Override
  public <T> T getEndpointInstance(Class<T> type) {
    return type.cast(events);
  }
}
