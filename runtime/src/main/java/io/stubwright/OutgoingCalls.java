package io.stubwright;

import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Text;
import io.stubwright.internal.wire.Control;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.ErrorObject;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.MessageWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The calls that one side of a connection has made and that await their replies. Thread-safe. */
final class OutgoingCalls implements Carrier {
  private record Sent(Attempt attempt, @Nullable Id id) {}

  private final RpcChannel channel;
  private final RpcLimits limits;
  private final RpcHeaders handshake;
  private final Map<Long, Attempt> pending = new HashMap<>();
  private long lastId;
  private @Nullable String closedBecause;

  OutgoingCalls(RpcChannel channel, RpcHeaders handshake) {
    this.channel = channel;
    this.limits = channel.limits;
    this.handshake = handshake;
  }

  @Override
  public void send(List<Attempt> attempts, boolean asBatch) {
    // The peer's refusal of a whole message would have no id, so it is foreseen here.
    if (attempts.size() > limits.maxBatch()) {
      throw new RpcTransportException(
          "Not sent: the batch has "
              + attempts.size()
              + " calls; the limit is "
              + limits.maxBatch());
    }
    List<Sent> sent = new ArrayList<>(attempts.size());
    List<byte[]> requests = new ArrayList<>(attempts.size());
    for (Attempt attempt : attempts) {
      try {
        Id id = register(attempt);
        sent.add(new Sent(attempt, id));
        requests.add(attempt.write(limits.writer, id, true, true));
      } catch (RuntimeException refused) {
        attempt.fail(refused);
      }
    }
    if (!sent.isEmpty()) {
      write(asBatch ? MessageWriter.batch(requests) : requests.get(0), sent);
    }
  }

  private void write(byte[] message, List<Sent> sent) {
    if (message.length > limits.maxMessageSize()) {
      sent.forEach(call -> take(call.id()));
      throw new RpcTransportException(
          "Not sent: the message has "
              + message.length
              + " bytes; the limit is "
              + limits.maxMessageSize());
    }
    channel.outbound.send(message);
    for (Sent call : sent) {
      Attempt attempt = call.attempt();
      Id id = call.id();
      if (id != null) {
        attempt.onAbandoned(() -> cancel(id));
      } else if (channel.outbound.isWritableOr(() -> confirm(attempt))) {
        // A notification is done when the link has room again, which paces a loop of them.
        attempt.succeed(null);
      }
    }
  }

  private void confirm(Attempt notification) {
    if (channel.isOver()) {
      notification.fail(new RpcClosedException("The connection ended with the message queued"));
    } else {
      notification.succeed(null);
    }
  }

  /** Returns its id, or null for a notification. */
  private @Nullable Id register(Attempt attempt) {
    if (!handshake.contains(attempt.call.argumentHeaders)) {
      throw new IllegalArgumentException(
          attempt.call.method()
              + " has a header or cookie argument that the handshake did not carry. A connection"
              + " sends those once: give the same value to the client's builder.");
    }
    boolean full = channel.outbound.isFull();
    synchronized (this) {
      if (closedBecause != null || channel.isOver()) {
        throw new RpcClosedException(
            "Not sent: the connection is closed"
                + (closedBecause == null ? "" : ": " + closedBecause));
      }
      if (full) {
        throw new RpcBackPressureException("The peer is not reading what was sent before");
      }
      if (attempt.isNotification()) {
        return null;
      }
      if (pending.size() >= limits.maxCallsInFlight()) {
        throw new RpcBackPressureException(pending.size() + " calls are already in flight");
      }
      Id id = Id.of(++lastId);
      pending.put(lastId, attempt);
      if (attempt.call.items != null) {
        attempt.call.items.grantThrough(n -> channel.outbound.send(limits.writer.credit(id, n)));
      }
      return id;
    }
  }

  private void cancel(Id id) {
    Attempt attempt;
    synchronized (this) {
      attempt = pending.get(id.asSent());
    }
    if (attempt != null) {
      // Sent before the place is free, so that the peer never counts more in flight than we do.
      channel.outbound.send(limits.writer.cancel(id));
      take(id);
      channel.closeIfIdle();
    }
  }

  void onResponse(Envelope response) {
    Attempt attempt = take(response.id);
    if (attempt == null) {
      if (response.error != null && (response.id == null || response.id.isNull())) {
        String message = String.valueOf(ErrorObject.read(response.error).message());
        Log.warn("The peer refused a message: " + Text.quoted(message));
      }
      return;
    }
    if (response.ambiguous) {
      attempt.fail(new RpcTransportException("The reply is ambiguous: " + response.problem));
    } else {
      attempt.succeed(response);
    }
    channel.closeIfIdle();
  }

  void onItem(Control progress) {
    Attempt attempt;
    synchronized (this) {
      attempt = pending.get(progress.id().asSent());
    }
    if (attempt != null && attempt.call.items != null) {
      // Credit is what holds the peer back here; other calls must go on being read.
      var unused = attempt.call.items.offer(progress.value());
    }
  }

  /** A message could not be read. Had it been an item, its stream would go on with a hole. */
  void failStreams(String problem) {
    List<Attempt> all;
    synchronized (this) {
      all = List.copyOf(pending.values());
    }
    for (Attempt attempt : all) {
      if (attempt.call.items != null) {
        attempt.abandon(
            new RpcTransportException(
                "An item of " + attempt.call.method() + " may be lost: " + problem));
      }
    }
  }

  synchronized boolean isIdle() {
    return pending.values().stream().allMatch(attempt -> attempt.call.timeout == null);
  }

  void failAll(String why) {
    List<Attempt> orphans;
    synchronized (this) {
      closedBecause = why;
      orphans = List.copyOf(pending.values());
      pending.clear();
    }
    for (Attempt attempt : orphans) {
      attempt.fail(
          new RpcClosedException(
              "The connection ended before the reply to " + attempt.call.method() + ": " + why));
    }
  }

  private synchronized @Nullable Attempt take(@Nullable Id id) {
    return id == null ? null : pending.remove(id.asSent());
  }
}
