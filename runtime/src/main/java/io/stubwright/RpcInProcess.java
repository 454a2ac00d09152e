package io.stubwright;

import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Threads;
import io.stubwright.spi.Caller;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A transport to an endpoint in this JVM, through real bytes. Calls behave as over HTTP: they have
 * headers, and a notification returns once it has run. But all share one session, which keeps its
 * state until it is closed. For calls both ways see {@link RpcChannel#inProcess}. Thread-safe.
 */
public final class RpcInProcess implements RpcTransport, AutoCloseable {
  private final RpcEndpoint endpoint;
  private final RpcHeaders headers;
  private final List<RpcClientInterceptor> interceptors;
  private final LastingSession session;
  private final RpcTransport client;

  RpcInProcess(RpcEndpoint endpoint) {
    this(endpoint, RpcHeaders.empty(), null, List.of());
  }

  private RpcInProcess(
      RpcEndpoint endpoint,
      RpcHeaders headers,
      @Nullable RpcPrincipal principal,
      List<RpcClientInterceptor> interceptors) {
    this.endpoint = endpoint;
    this.headers = headers;
    this.interceptors = interceptors;
    this.session = new LastingSession(principal);
    this.client = RpcTransports.over(this::send, endpoint.limits, interceptors, Duration.ZERO);
  }

  /** A copy, with a session of its own, that also sends these headers. */
  public RpcInProcess withHeaders(RpcHeaders more) {
    return new RpcInProcess(endpoint, headers.with(more), session.knownPrincipal(), interceptors);
  }

  /** A copy, with a session of its own, that calls as this principal past the authenticator. */
  public RpcInProcess withPrincipal(RpcPrincipal principal) {
    return new RpcInProcess(endpoint, headers, principal, interceptors);
  }

  /** A copy, with a session of its own, that has one more interceptor. */
  public RpcInProcess withInterceptor(RpcClientInterceptor interceptor) {
    List<RpcClientInterceptor> more = new ArrayList<>(interceptors);
    more.add(interceptor);
    return new RpcInProcess(endpoint, headers, session.knownPrincipal(), more);
  }

  @Override
  public RpcBatch batch() {
    return client.batch();
  }

  @Override
  public RpcTransport withTimeout(Duration timeout) {
    return client.withTimeout(timeout);
  }

  @Override
  public Caller caller() {
    return client.caller();
  }

  /** Ends the session. Its dependencies close when its calls have ended, and later calls fail. */
  @Override
  public void close() {
    session.close();
  }

  private CompletableFuture<@Nullable Void> send(RpcSender.Outgoing message) {
    if (!session.isOpen()) {
      return CompletableFuture.failedFuture(new RpcClosedException("The session is closed"));
    }
    CompletableFuture<@Nullable Void> done = new CompletableFuture<>();
    RpcRemote remote = RpcRemote.of(headers.with(message.headers()));
    RpcExchange exchange =
        new ExchangeInbound(endpoint, remote, new Loopback(message, done), session);
    Futures.whenDone(done, (unused, failure) -> exchange.cancel());
    Threads.shared().execute(() -> exchange.run(message.body()));
    return done;
  }

  private record Loopback(RpcSender.Outgoing message, CompletableFuture<@Nullable Void> done)
      implements RpcExchange.Responder {
    @Override
    public boolean acceptsItems() {
      return message.expectsItems();
    }

    @Override
    public void item(byte[] item, RpcHeaders headers) {
      try {
        message.deliver(item).join();
      } catch (RpcTransportException unreadable) {
        done.completeExceptionally(unreadable);
      }
    }

    @Override
    public void reply(byte[] reply, RpcHeaders headers, boolean failed) {
      if (reply.length > 0) {
        item(reply, headers);
      }
      done.complete(null);
    }
  }
}
