package io.stubwright.internal.channel;

import io.stubwright.RpcLink;
import io.stubwright.RpcMessageFormat;
import io.stubwright.internal.auth.Identity;
import io.stubwright.internal.endpoint.NonBlockingMethods;
import io.stubwright.internal.server.Engine;
import io.stubwright.internal.server.MemoryLease;
import io.stubwright.internal.server.RequestReader;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.IoThread;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.SerialExecutor;
import io.stubwright.internal.util.Text;
import io.stubwright.internal.wire.Control;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.Message;
import io.stubwright.internal.wire.Outline;
import io.stubwright.internal.wire.OutlineScanner;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Reads the messages of a connection and hands each envelope to where it belongs: a reply to our
 * call, a request to the peer's calls, a control message to its stream.
 */
final class Inbox {
  /** A peer that logs a line for each message would otherwise keep us answering for ever. */
  private static final int MOST_ANSWERS_TO_GARBAGE = 5;

  private final ConnectionControl connection;
  private final Engine engine;
  private final Identity peer;
  private final RpcMessageFormat format;
  private final boolean lendsReader;
  private final int maxQueuedBytes;
  private final Backlog backlog;
  private final CallsToPeer callsToPeer;
  private final CallsFromPeer callsFromPeer;
  private final SessionLifecycle lifecycle;

  /** Since the last valid request. */
  private long garbageCount;

  Inbox(
      ConnectionControl connection,
      Engine engine,
      ConnectionSettings settings,
      Backlog backlog,
      CallsToPeer callsToPeer,
      CallsFromPeer callsFromPeer,
      SessionLifecycle lifecycle) {
    this.connection = connection;
    this.engine = engine;
    this.peer = settings.peer();
    this.format = settings.format();
    this.lendsReader = settings.lendsReader();
    this.maxQueuedBytes = settings.limits().maxQueuedBytes();
    this.backlog = backlog;
    this.callsToPeer = callsToPeer;
    this.callsFromPeer = callsFromPeer;
    this.lifecycle = lifecycle;
  }

  /**
   * Counts a message in, on any thread, and has it read.
   *
   * @param reading runs one task at a time
   * @return completes when more is welcome
   */
  CompletableFuture<@Nullable Void> enqueue(byte[] wire, SerialExecutor reading) {
    if (!backlog.add(wire.length)) {
      dropFloodingPeer();
      return Futures.done();
    }
    MemoryLease memory = new MemoryLease(engine.budget());
    memory.enqueue(wire);
    RequestReader reader = engine.newReader(peer, memory);
    boolean onLoop = IoThread.isCurrent();
    Message read = onLoop || lendsReader ? readIfShort(wire, reader) : null;
    Runnable processing =
        () -> {
          try {
            process(wire, read, reader, memory);
          } catch (RuntimeException | Error unexpected) {
            memory.release();
            connection.fail(unexpected);
          }
        };
    if (read == null || !needsNoHandOver(read, onLoop) || !reading.runHereIfIdle(processing)) {
      reading.execute(processing);
    }
    return backlog.room();
  }

  /** Decodes nothing, since that is the application's code. Null also if it is refused. */
  private @Nullable Message readIfShort(byte[] wire, RequestReader reader) {
    if (!format.equals(RpcMessageFormat.JSON) || wire.length > NonBlockingMethods.LONGEST_MESSAGE) {
      return null;
    }
    Message message = reader.readUndecoded(wire);
    return message.isRefused() ? null : message;
  }

  /**
   * Whether it holds only results, and on an I/O thread requests. Taking those runs none of the
   * application's code and waits for nothing.
   */
  private static boolean needsNoHandOver(Message message, boolean onLoop) {
    for (Envelope envelope : message.envelopes()) {
      boolean isResult = envelope.isResponse() && envelope.error == null && !envelope.ambiguous;
      boolean isRequest = envelope.method != null && envelope.problem == null;
      if (envelope.id == null || !(isResult || (onLoop && isRequest))) {
        return false;
      }
    }
    return true;
  }

  private void dropFloodingPeer() {
    connection.end(RpcLink.CloseReason.LIMIT, "More than " + maxQueuedBytes + " bytes wait to run");
  }

  private void process(
      byte[] wire, @Nullable Message alreadyRead, RequestReader reader, MemoryLease memory) {
    Message message =
        connection.isOver()
            ? Message.NOTHING
            : alreadyRead != null ? alreadyRead : read(wire, reader);
    List<Envelope> requests = new ArrayList<>(message.envelopes().size());
    Envelope unaddressed = null;
    for (Envelope envelope : message.envelopes()) {
      if (envelope.isResponse() && !envelope.outline().hasId()) {
        unaddressed = envelope;
      } else if (!takeReply(envelope)
          && !Control.isControl(engine.dialect(), envelope)
          && !takeUnaskedItem(envelope)
          && !takeNotice(envelope, reader)) {
        requests.add(envelope);
      }
    }
    if (unaddressed != null) {
      // Once and last, since a batch of replies answers one message.
      callsToPeer.onUnaddressedReply(unaddressed);
    }
    if (requests.isEmpty() || isUnansweredGarbage(requests)) {
      memory.release();
      backlog.remove(wire.length);
    } else if (requests.size() > 1 && backlog.isFarOver()) {
      memory.release();
      dropFloodingPeer();
    } else {
      int items = requests.size() == 1 ? 0 : backlog.addItems(requests.size() - 1);
      Message work = new Message(requests, message.isBatch());
      callsFromPeer.accept(work, reader, wire.length + items);
    }
    if (requests.size() < message.envelopes().size()) {
      // After the requests, which a cancel in the same batch may name.
      message.envelopes().forEach(this::control);
    }
  }

  private Message read(byte[] wire, RequestReader reader) {
    byte[] json;
    try {
      json = format.decode(wire);
    } catch (Throwable unreadable) {
      String problem = "the message is not in the format of this connection";
      callsToPeer.failStreams(problem);
      callsToPeer.onUnreadableReply(null, problem);
      return Message.refused(Envelope.PARSE_ERROR, problem);
    }
    // The values of a message that waits would take the memory that the one ahead of it needs.
    boolean waits = json.length >= MemoryLease.SMALL_BYTES && callsFromPeer.wouldWait();
    boolean mayBeNotice = callsToPeer.subscriptions().isInUse();
    Message message = waits || mayBeNotice ? reader.readUndecoded(json) : reader.read(json);
    return message.isRefused()
        ? salvage(message, OutlineScanner.scan(json, engine.dialect()))
        : message;
  }

  /** Ends the calls that a refused message concerns, and returns what is left to answer. */
  private Message salvage(Message refused, List<Outline> outlines) {
    Envelope refusal = refused.envelopes().get(0);
    String problem = refusal.whyNoResponse();
    boolean onlyReplies = !outlines.isEmpty();
    for (Outline outline : outlines) {
      boolean isOurs = outline.mayBeReply() && takeUnreadableReply(outline, problem);
      onlyReplies &= isOurs || (outline.mayBeReply() && outline.answers());
    }
    if (outlines.isEmpty() || !outlines.stream().allMatch(Outline::hasId)) {
      callsToPeer.failStreams(problem);
    }
    if (outlines.stream().anyMatch(Outline::asks)) {
      refusal.ownExtras().refusedIds =
          outlines.stream()
              .filter(Outline::isRequest)
              .map(outline -> Objects.requireNonNull(outline.id()))
              .toList();
    }
    return onlyReplies ? Message.NOTHING : refused;
  }

  /**
   * A server in the default dialect streams to every caller, and its result then holds no items.
   */
  private boolean takeUnaskedItem(Envelope envelope) {
    Control progress = envelope.notifies(Control.PROGRESS) ? Control.read(envelope) : null;
    return progress != null && callsToPeer.onItem(progress);
  }

  /** Returns whether the envelope was a reply, which is never answered. */
  private boolean takeReply(Envelope envelope) {
    if (envelope.isResponse()) {
      callsToPeer.onResponse(envelope);
      return true;
    }
    return envelope.problem != null
        && envelope.outline().mayBeReply()
        && takeUnreadableReply(envelope.outline(), envelope.whyNoResponse());
  }

  /** Returns whether the envelope was a notice of a subscription, and is for no method. */
  private boolean takeNotice(Envelope envelope, RequestReader reader) {
    SubscriptionsToPeer subscriptions = callsToPeer.subscriptions();
    if (!subscriptions.isInUse() || !envelope.isNotification()) {
      return false;
    }
    return switch (subscriptions.onNotification(envelope)) {
      case YES -> true;
      case STRAY -> !reader.isServed(envelope);
      case NO -> false;
    };
  }

  private boolean takeUnreadableReply(Outline reply, String problem) {
    return (reply.hasId() || (reply.hasVersion() && reply.answers()))
        && callsToPeer.onUnreadableReply(reply.hasId() ? reply.id() : null, problem);
  }

  private boolean isUnansweredGarbage(List<Envelope> requests) {
    boolean garbage = true;
    for (Envelope request : requests) {
      if (request.problem == null && request.id != null) {
        garbageCount = 0;
      }
      garbage &=
          request.problem != null
              && !request.outline().isRequest()
              && (request.extras().refusedIds == null || request.extras().refusedIds.isEmpty());
    }
    if (garbage && ++garbageCount == MOST_ANSWERS_TO_GARBAGE + 1) {
      Log.warn(
          "The peer keeps sending what is not JSON-RPC, which is dropped from here on: "
              + Text.quoted(String.valueOf(requests.get(0).problem))
              + ". If it is a child process, it must log to standard error.");
    }
    return garbage && garbageCount > MOST_ANSWERS_TO_GARBAGE;
  }

  private void control(Envelope envelope) {
    if (envelope.notifies(Control.TOPIC_GAP)) {
      lifecycle.onTopicGap();
      return;
    }
    Control control = Control.isControl(engine.dialect(), envelope) ? Control.read(envelope) : null;
    if (control == null) {
      return;
    }
    if (envelope.notifies(Control.PROGRESS)) {
      callsToPeer.onItem(control);
    } else if (envelope.notifies(Control.CREDIT)) {
      callsFromPeer.grant(control.id(), control.items());
    } else {
      callsFromPeer.cancel(control.id());
    }
  }
}
