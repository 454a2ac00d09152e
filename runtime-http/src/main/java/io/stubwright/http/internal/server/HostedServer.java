package io.stubwright.http.internal.server;

import io.stubwright.http.RpcHttpExchange;
import io.stubwright.http.internal.rules.HttpRules;
import io.stubwright.http.internal.rules.HttpSettings;
import io.stubwright.http.internal.rules.Resource;
import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.options.ServerOptions;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Log;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Joins someone else's sockets to the HTTP rules, and bounds and drains requests. Thread-safe. */
public final class HostedServer {
  private final Set<HostedRequest> open = ConcurrentHashMap.newKeySet();
  private final OpenWork openWork = new OpenWork();
  private final Function<String, Resource> resources;
  private final RequestLimits limits;
  private final Duration closeGrace;
  private final Capacity capacity;
  private final HttpRules forLoopback;
  private final HttpRules forOthers;
  private long deadlineNanos;
  private volatile boolean closed;

  /** The function gives the resource for a path. */
  public HostedServer(
      Function<String, Resource> resources,
      ServerOptions server,
      Duration closeGrace,
      HttpSettings settings,
      RequestLimits limits) {
    this.resources = resources;
    this.limits = limits;
    this.closeGrace = closeGrace;
    capacity = new Capacity(limits.maxRequests());
    forLoopback = new HttpRules(server.originPolicy(true), settings);
    forOthers = new HttpRules(server.originPolicy(false), settings);
  }

  /** Runs methods on this thread, and blocks until the response has ended. */
  public void serveBlocking(RpcHttpExchange exchange) throws IOException {
    BlockingExchange.await(serve(exchange, true));
  }

  /** Does not block. See {@link HttpRules#serve} for the result. */
  public CompletableFuture<@Nullable Void> serveAsync(RpcHttpExchange exchange) {
    TimedExchange timed = new TimedExchange(exchange, limits);
    CompletableFuture<@Nullable Void> ended = serve(timed, false);
    Futures.whenDone(
        ended,
        (nothing, failure) -> {
          timed.end();
          if (failure != null
              && !(failure instanceof IOException || failure instanceof CancellationException)) {
            Log.error(RequestExecutor.FAILED, failure);
          }
        });
    return ended;
  }

  private CompletableFuture<@Nullable Void> serve(RpcHttpExchange exchange, boolean mayBlock) {
    // The bind address is not known here, so the loopback rule for origins follows the caller's
    // address.
    boolean loopback =
        exchange.remote().address().filter(InetAddress::isLoopbackAddress).isPresent();
    Resource resource = resources.apply(exchange.path());
    HostedRequest request = new HostedRequest(capacity, openWork, open, mayBlock, null);
    CompletableFuture<@Nullable Void> ended = Futures.done();
    try {
      ended = (loopback ? forLoopback : forOthers).serve(resource, exchange, request);
      return ended;
    } finally {
      request.endsWith(ended);
    }
  }

  /** Blocks until requests and other work have ended, but never waits for its own caller. */
  public void close() {
    if (closed) {
      return;
    }
    long deadline = startDraining();
    Drain drain = new Drain(open);
    drain.endRequests(deadline);
    drain.dropUnanswered();
    openWork.finish("The HTTP handler", deadline);
    closed = !drain.hasRequestOnThisThread();
  }

  private synchronized long startDraining() {
    if (!capacity.isDraining()) {
      deadlineNanos = System.nanoTime() + closeGrace.toNanos();
      capacity.drain();
    }
    return deadlineNanos;
  }
}
