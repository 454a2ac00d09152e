package io.stubwright.ws.internal.client;

import io.stubwright.RpcHeaders;
import io.stubwright.RpcTransportException;
import io.stubwright.internal.host.Hosts;
import io.stubwright.internal.net.EnvironmentProxy;
import io.stubwright.internal.util.Failures;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Threads;
import io.stubwright.ws.RpcWsHandshakeException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.channels.UnresolvedAddressException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Makes one connection to a server. */
final class Dialer {
  private Dialer() {}

  /**
   * Blocks until the handshake is done.
   *
   * @throws RpcTransportException naming the address and the cause
   */
  static ClientConnection dial(ClientSettings settings, ClientConnection.Owner owner) {
    RpcHeaders headers = settings.headers().get();
    Optional<String> subprotocol = settings.format().subprotocol();
    boolean secure = settings.uri().getScheme().equalsIgnoreCase("wss");
    HttpClients.Lease http = HttpClients.lease(secure, settings.tls(), proxy(settings));
    WebSocket.Builder builder =
        http.client().newWebSocketBuilder().connectTimeout(settings.connectTimeout());
    headers.forEach(builder::header);
    if (settings.proxy() instanceof EnvironmentProxy environment) {
      // The JDK sends it to the proxy alone.
      environment
          .authorization(asHttp(settings))
          .ifPresent(login -> builder.header("Proxy-Authorization", login));
    }
    subprotocol.ifPresent(builder::subprotocols);
    ClientReader reader =
        new ClientReader(settings.limits().maxMessageSize(), Hosts.budget(settings.endpoint()));
    // On another thread, since looking up the host may block past the time-out.
    CompletableFuture<WebSocket> opening =
        Futures.done()
            .thenComposeAsync(
                nothing -> builder.buildAsync(settings.uri(), reader), Threads.urgent());
    WebSocket socket = await(opening, http, settings);
    try {
      if (subprotocol.isPresent() && !subprotocol.get().equals(socket.getSubprotocol())) {
        throw RpcTransportException.notSent(
            failed(settings)
                + "the server does not offer the subprotocol "
                + subprotocol.get()
                + "; give its builder the same format");
      }
      ClientConnection connection = new ClientConnection(socket, http, settings, headers, owner);
      connection.start(reader);
      return connection;
    } catch (RuntimeException | Error failure) {
      socket.abort();
      throw failure;
    }
  }

  /** Selectors know only http and https. */
  private static URI asHttp(ClientSettings settings) {
    return URI.create(settings.target().replaceFirst("(?i)^ws", "http"));
  }

  private static @Nullable InetSocketAddress proxy(ClientSettings settings) {
    List<Proxy> proxies = settings.proxy().select(asHttp(settings));
    Proxy proxy = proxies.isEmpty() ? Proxy.NO_PROXY : proxies.get(0);
    if (proxy.type() == Proxy.Type.SOCKS) {
      // The JDK would connect directly, without a word.
      throw RpcTransportException.notSent(failed(settings) + "a SOCKS proxy is not supported");
    }
    return (InetSocketAddress) proxy.address();
  }

  /** Keeps its own deadline, since the JDK's ends with the headers of a refusal, not its body. */
  private static WebSocket await(
      CompletableFuture<WebSocket> opening, HttpClients.Lease http, ClientSettings settings) {
    try {
      return opening.get(settings.connectTimeout().toNanos(), TimeUnit.NANOSECONDS);
    } catch (ExecutionException failure) {
      Throwable cause = Failures.unwrap(failure);
      if (!(cause instanceof WebSocketHandshakeException || cause instanceof ConnectException)) {
        HttpClients.stopSharing(http);
      }
      throw explain(cause, settings);
    } catch (TimeoutException | InterruptedException givenUp) {
      if (givenUp instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      HttpClients.stopSharing(http);
      Futures.whenDone(
          opening, (late, failure) -> Optional.ofNullable(late).ifPresent(WebSocket::abort));
      throw explain(givenUp, settings);
    }
  }

  private static RuntimeException explain(Throwable failure, ClientSettings settings) {
    if (failure instanceof IllegalArgumentException badOption) {
      return new IllegalArgumentException(failed(settings) + badOption.getMessage(), badOption);
    }
    if (failure instanceof WebSocketHandshakeException refused) {
      HttpResponse<?> response = refused.getResponse();
      RpcWsHandshakeException refusal =
          new RpcWsHandshakeException(
              response.statusCode(),
              failed(settings) + RefusalText.of(refused),
              RpcHeaders.received(response.headers().map()));
      refusal.initCause(refused);
      return refusal;
    }
    return RpcTransportException.notSent(failed(settings) + cause(failure, settings), failure);
  }

  /** The JDK leaves the commonest failures without a message. */
  private static String cause(Throwable failure, ClientSettings settings) {
    if (failure instanceof TimeoutException || failure instanceof HttpTimeoutException) {
      return "no handshake within " + settings.connectTimeout().toMillis() + " ms";
    }
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof UnresolvedAddressException) {
        return "the host is unknown";
      }
    }
    return failure instanceof ConnectException && failure.getMessage() == null
        ? "the connection was refused"
        : failure.toString();
  }

  private static String failed(ClientSettings settings) {
    return "Could not connect to " + settings.target() + ": ";
  }
}
