package io.stubwright.http.internal.server;

import io.stubwright.http.RpcHttpExchange;
import io.stubwright.http.internal.rules.HttpFault;
import io.stubwright.http.internal.rules.HttpRules;
import io.stubwright.http.internal.rules.HttpSettings;
import io.stubwright.http.internal.rules.Resource;
import io.stubwright.http.internal.rules.Router;
import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.options.HostSettings;
import io.stubwright.internal.util.Futures;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledExecutorService;
import org.jspecify.annotations.Nullable;

/**
 * Joins a server with event loops to the HTTP rules, and bounds and drains its requests. That
 * server keeps the time-outs of reads and writes itself, so that a request needs no timer.
 * Thread-safe.
 */
public final class LoopServer {
  private final Set<HostedRequest> open = ConcurrentHashMap.newKeySet();
  private final OpenWork openWork = new OpenWork();
  private final Router router;
  private final HttpRules rules;
  private final Capacity capacity;

  /** Throws {@link IllegalArgumentException} if a path is malformed or used twice. */
  public LoopServer(HostSettings host, HttpSettings settings, RequestLimits limits) {
    router = new Router(host.mounts(), settings);
    rules = new HttpRules(host.origins(), settings);
    capacity = new Capacity(limits.maxRequests());
  }

  /**
   * Starts to serve, on the loop, and does not block. See {@link HttpRules#serve} for the result.
   *
   * @param refusal the answer, if the server has already found fault with the request
   */
  public CompletableFuture<@Nullable Void> serve(
      RpcHttpExchange exchange, @Nullable HttpFault refusal, ScheduledExecutorService loop) {
    Resource resource = refusal == null ? router.find(exchange.path()) : refusal.asResource();
    HostedRequest request = new HostedRequest(capacity, openWork, open, false, loop);
    CompletableFuture<@Nullable Void> ended = Futures.done();
    try {
      ended = rules.serve(resource, exchange, request);
      return ended;
    } finally {
      request.endsWith(ended);
    }
  }

  /** The application's code that still runs for requests. */
  public OpenWork openWork() {
    return openWork;
  }

  public boolean isDraining() {
    return capacity.isDraining();
  }

  /** Refuses new requests, blocks until the others are answered, and ends those that are late. */
  public void drain(long deadlineNanos) {
    capacity.drain();
    Drain drain = new Drain(open);
    drain.endRequests(deadlineNanos);
    drain.dropUnanswered();
  }
}
