package io.stubwright.http.internal.rules;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcExchange;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcRemote;
import io.stubwright.http.internal.common.Media;
import io.stubwright.internal.host.Hosts;
import io.stubwright.internal.host.MemoryBudget;
import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.net.Headers;
import io.stubwright.internal.overlay.HttpBinding;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Threads;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs one message on an endpoint, and turns its items and its reply into a response. */
final class ExchangeResponder implements RpcExchange.Responder, OpenWork.Owner {
  /**
   * A reply that no stream item came before.
   *
   * @param body empty if no reply is due
   * @param headers those that the calls have set
   * @param credentialHeaders the names of the request's headers that the authenticator looked for
   */
  @SuppressWarnings("ArrayRecordComponent") // It only passes the bytes on, and is never compared.
  record Reply(byte[] body, RpcHeaders headers, boolean failed, List<String> credentialHeaders) {}

  /** Sends a reply as a whole response. */
  @FunctionalInterface
  interface ReplySender {
    void send(HttpCall call, Reply reply) throws IOException;
  }

  /** They say how the body is framed, so a method that set one would garble the response. */
  private static final Set<String> FRAMING =
      Set.of("content-length", "content-encoding", "transfer-encoding");

  private final HttpCall call;
  private final Duration heartbeat;
  private final ReplySender sender;
  private final @Nullable HttpBinding binding;

  private @Nullable RpcExchange exchange;
  private @Nullable EventWriter events;
  private boolean itemsDecided;
  private @Nullable MemoryBudget budget;
  private int messageBytes;

  ExchangeResponder(HttpCall call, Duration heartbeat, ReplySender sender) {
    this(call, heartbeat, sender, null);
  }

  ExchangeResponder(
      HttpCall call, Duration heartbeat, ReplySender sender, @Nullable HttpBinding binding) {
    this.binding = binding;
    this.call = call;
    this.heartbeat = heartbeat;
    this.sender = sender;
  }

  /** Blocks while methods run on this thread. The response may end later. */
  void serve(RpcEndpoint endpoint, RpcRemote remote, byte[] message) {
    RpcExchange running = endpoint.exchange(remote, this);
    exchange = running;
    if (binding != null) {
      Hosts.bind(running, binding);
    }
    budget = Hosts.budget(endpoint);
    messageBytes = message.length;
    call.host().onExchange(running);
    // Cancelling runs the application's code, which must not hold up the host's thread.
    call.flow().onFailure(() -> Threads.urgent().execute(running::cancel));
    running.run(message);
  }

  @Override
  public OpenWork openWork() {
    return call.host().openWork();
  }

  /** The engine asks this when a stream starts, so the heartbeats start here too. */
  @Override
  public synchronized boolean acceptsItems() {
    prepareEvents();
    return events != null;
  }

  /** Starts the heartbeats, once, if the caller takes events. */
  synchronized void prepareEvents() {
    if (!itemsDecided) {
      itemsDecided = true;
      if (!call.isHead() && Media.accepts(call.headers("Accept"), Media.EVENTS)) {
        RpcExchange running = Objects.requireNonNull(exchange);
        events =
            new EventWriter(call, heartbeat, () -> withoutFraming(Hosts.responseHeaders(running)));
        events.startHeartbeats();
      }
    }
  }

  @Override
  public void item(byte[] message, RpcHeaders headers) throws IOException {
    Objects.requireNonNull(finalEvents()).send(message);
  }

  @Override
  public void reply(byte[] reply, RpcHeaders headers, boolean failed) {
    call.flow().run(() -> sendReply(reply, headers, failed));
    payUntilSent((long) messageBytes + reply.length);
  }

  /**
   * The engine pays only until {@link #reply} returns. On a host that does not block, a caller that
   * reads slowly keeps its request and the reply in memory past that.
   */
  private void payUntilSent(long bytes) {
    if (bytes > Pieces.FREE_BYTES && !call.flow().ended().isDone()) {
      MemoryBudget payer = Objects.requireNonNull(budget);
      payer.take(bytes);
      Futures.whenDone(call.flow().ended(), (nothing, failure) -> payer.give(bytes));
    }
  }

  private void sendReply(byte[] reply, RpcHeaders headers, boolean failed) throws IOException {
    EventWriter stream = finalEvents();
    boolean started = stream != null && stream.stopHeartbeats();
    // A bound protocol has no form but empty events for a request that gets no reply.
    boolean suitsEvents = binding == null ? !failed && reply.length > 0 : reply.length == 0;
    if (stream != null && (started || suitsEvents)) {
      stream.end(reply);
    } else {
      List<String> credentials = Hosts.credentialHeaders(Objects.requireNonNull(exchange));
      sender.send(call, new Reply(reply, withoutFraming(headers), failed, credentials));
    }
  }

  private synchronized @Nullable EventWriter finalEvents() {
    itemsDecided = true;
    return events;
  }

  private static RpcHeaders withoutFraming(RpcHeaders headers) {
    return Headers.without(headers, FRAMING);
  }
}
