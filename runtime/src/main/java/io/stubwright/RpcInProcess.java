package io.stubwright;

import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Threads;
import io.stubwright.spi.Caller;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A transport to an endpoint in this JVM, through real bytes. Calls behave as over HTTP: they have
 * headers, and a notification returns once it has run. But all share one session, which keeps its
 * state until it is closed. For calls both ways see {@link RpcChannel#inProcess}. Thread-safe.
 */
public final class RpcInProcess implements RpcTransports.Forwarding, AutoCloseable {
  private static final Duration CLOSE_GRACE = Duration.ofSeconds(5);

  private final OpenWork work = new OpenWork();
  private final AtomicInteger unanswered = new AtomicInteger();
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
  public Caller caller() {
    return client.caller();
  }

  /**
   * Ends the session, and later calls fail. Calls that are still open go on, and the session's
   * dependencies close when they have ended. If none is open, this blocks for up to five seconds
   * while work after replies ends and the dependencies close.
   */
  @Override
  public void close() {
    session.close();
    if (unanswered.get() == 0) {
      work.finish("An in-process transport", System.nanoTime() + CLOSE_GRACE.toNanos());
    }
  }

  private CompletableFuture<@Nullable Void> send(RpcSender.Outgoing message) {
    if (!session.isOpen()) {
      return CompletableFuture.failedFuture(RpcClosedException.notSent("The session is closed"));
    }
    CompletableFuture<@Nullable Void> done = new CompletableFuture<>();
    RpcRemote remote = RpcRemote.of(headers.with(message.headers()));
    unanswered.incrementAndGet();
    RpcExchange exchange =
        new ExchangeInbound(
            endpoint, remote, new Loopback(message, done, unanswered, work), session);
    Futures.whenDone(done, (unused, failure) -> exchange.cancel());
    Threads.shared().execute(() -> exchange.run(message.body()));
    return done;
  }

  private record Loopback(
      RpcSender.Outgoing message,
      CompletableFuture<@Nullable Void> done,
      AtomicInteger unanswered,
      OpenWork openWork)
      implements RpcExchange.Responder, OpenWork.Owner {
    @Override
    public boolean acceptsItems() {
      return message.expectsItems();
    }

    @Override
    public void item(byte[] item, RpcHeaders headers) {
      message.deliverHeaders(() -> headers);
      try {
        message.deliver(item).join();
      } catch (RpcTransportException unreadable) {
        done.completeExceptionally(unreadable);
      }
    }

    @Override
    public void reply(byte[] reply, RpcHeaders headers, boolean failed) {
      unanswered.decrementAndGet();
      if (reply.length > 0) {
        item(reply, headers);
      } else {
        message.deliverHeaders(() -> headers);
      }
      done.complete(null);
    }
  }
}
