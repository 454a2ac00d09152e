package io.stubwright.http.internal.rules;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcExchange;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcRemote;
import io.stubwright.http.internal.common.Media;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Runs one message on an endpoint, and turns what comes of it into a response. */
final class ExchangeResponder implements RpcExchange.Responder {
  /** Sends a reply that no item went ahead of. */
  @FunctionalInterface
  interface Plain {
    void send(HttpCall call, byte[] reply, RpcHeaders headers, boolean failed) throws IOException;
  }

  /** They say how the body is framed, so a method that set one would garble the response. */
  private static final Set<String> FRAMING =
      Set.of("content-length", "content-encoding", "transfer-encoding");

  private final HttpCall call;
  private final Duration heartbeat;
  private final Plain plain;
  private final CompletableFuture<Optional<IOException>> ended = new CompletableFuture<>();
  private @Nullable RpcExchange exchange;
  private @Nullable EventWriter events;
  private boolean itemsDecided;

  ExchangeResponder(HttpCall call, Duration heartbeat, Plain plain) {
    this.call = call;
    this.heartbeat = heartbeat;
    this.plain = plain;
  }

  /**
   * Blocks until the response has ended, even if the method went on asynchronously: the JDK's
   * server forgets a broken connection only if the handler throws.
   */
  void serve(RpcEndpoint endpoint, RpcRemote remote, byte[] message) throws IOException {
    RpcExchange running = endpoint.exchange(remote, this);
    exchange = running;
    call.host().onClose(running::cancel);
    running.run(message);
    Optional<IOException> failure = ended.join();
    if (failure.isPresent()) {
      throw failure.get();
    }
  }

  /** Only a stream asks, and does so as it starts, which is when its heartbeats must start too. */
  @Override
  public synchronized boolean acceptsItems() {
    if (!itemsDecided) {
      itemsDecided = true;
      if (!call.method().equals("HEAD") && Media.accepts(call.headers("Accept"), Media.EVENTS)) {
        events = new EventWriter(call, heartbeat, Objects.requireNonNull(exchange)::cancel);
        events.startHeartbeats();
      }
    }
    return events != null;
  }

  @Override
  public void item(byte[] message, RpcHeaders headers) throws IOException {
    Objects.requireNonNull(finalEvents()).send(message, () -> withoutFraming(headers));
  }

  @Override
  public void reply(byte[] reply, RpcHeaders headers, boolean failed) {
    IOException failure = null;
    try {
      EventWriter stream = finalEvents();
      RpcHeaders own = withoutFraming(headers);
      boolean started = stream != null && stream.stopHeartbeats();
      if (stream != null && (started || (!failed && reply.length > 0))) {
        stream.end(reply, own);
      } else {
        plain.send(call, reply, own, failed);
      }
    } catch (IOException gone) {
      failure = gone;
    } catch (RuntimeException | Error broken) {
      failure = new IOException("The response could not be sent", broken);
      throw broken;
    } finally {
      ended.complete(Optional.ofNullable(failure));
    }
  }

  private synchronized @Nullable EventWriter finalEvents() {
    itemsDecided = true;
    return events;
  }

  private static RpcHeaders withoutFraming(RpcHeaders headers) {
    if (headers.isEmpty()) {
      return headers;
    }
    Map<String, List<String>> kept = new LinkedHashMap<>();
    headers.forEach(
        (name, value) -> {
          if (!FRAMING.contains(name.toLowerCase(Locale.ROOT))) {
            kept.computeIfAbsent(name, unused -> new ArrayList<>()).add(value);
          }
        });
    return RpcHeaders.received(kept);
  }
}
