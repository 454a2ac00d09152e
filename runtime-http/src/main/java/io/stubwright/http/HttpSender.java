package io.stubwright.http;

import io.stubwright.RpcClosedException;
import io.stubwright.RpcLimits;
import io.stubwright.RpcSender;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Threads;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Posts a client's messages, and ends those that are under way when it is closed. */
final class HttpSender implements RpcSender {
  final String server;
  final RpcLimits limits;
  final int retries;
  final Duration firstBackOff;
  private final Requests requests;
  private final Set<Delivery> underWay = ConcurrentHashMap.newKeySet();

  /** Null once closed: before Java 21, its thread and sockets go only when it is collected. */
  private volatile @Nullable HttpClient http;

  HttpSender(
      HttpClient http, Requests requests, RpcLimits limits, int retries, Duration firstBackOff) {
    this.http = http;
    this.requests = requests;
    this.server = requests.server();
    this.limits = limits;
    this.retries = retries;
    this.firstBackOff = firstBackOff;
  }

  @Override
  public CompletableFuture<@Nullable Void> send(Outgoing message) {
    Delivery delivery = new Delivery(this, message);
    underWay.add(delivery);
    Futures.whenDone(delivery.done, (unused, failure) -> underWay.remove(delivery));
    delivery.send();
    return delivery.done;
  }

  CompletableFuture<?> exchange(
      Outgoing message, boolean multiplexed, HttpResponse.BodyHandler<?> handler) {
    HttpClient client = http;
    if (client == null) {
      throw closed();
    }
    return client.sendAsync(requests.of(message, multiplexed), handler);
  }

  void close() {
    HttpClient client = http;
    http = null;
    underWay.forEach(delivery -> delivery.done.completeExceptionally(closed()));
    if (client instanceof AutoCloseable closeable) {
      // Elsewhere, since it waits for the requests that were just aborted.
      Threads.shared().execute(() -> closeAndLog(closeable));
    }
  }

  private RpcClosedException closed() {
    return new RpcClosedException("The client of " + server + " is closed");
  }

  private static void closeAndLog(AutoCloseable client) {
    try {
      client.close();
    } catch (Exception failure) {
      Log.error("Closing an HTTP client failed", failure);
    }
  }
}
