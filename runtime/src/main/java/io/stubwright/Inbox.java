package io.stubwright;

import io.stubwright.internal.host.TopicGapListener;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Text;
import io.stubwright.internal.wire.Control;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.Message;
import io.stubwright.internal.wire.Outline;
import io.stubwright.internal.wire.OutlineScanner;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads the messages of a connection and hands each envelope to where it belongs: a reply to our
 * call, a request to the peer's calls, a control message to its stream. For one thread at a time.
 */
final class Inbox {
  /** A peer that logs a line for each message would otherwise keep us answering for ever. */
  private static final int MOST_ANSWERS_TO_GARBAGE = 5;

  private final RpcChannel channel;
  private final RpcMessageFormat format;
  private final @Nullable TopicGapListener gapListener;

  /** Since the last valid request. */
  private long garbageCount;

  Inbox(RpcChannel channel, RpcMessageFormat format, @Nullable TopicGapListener gapListener) {
    this.channel = channel;
    this.format = format;
    this.gapListener = gapListener;
  }

  void process(byte[] wire, MemoryLease memory) {
    Decoder decoder =
        new Decoder(channel.endpoint.routes, channel.session.remote().headers(), memory);
    Message message = channel.isOver() ? Message.NOTHING : read(wire, decoder);
    List<Envelope> requests = new ArrayList<>(message.envelopes().size());
    Envelope unaddressed = null;
    for (Envelope envelope : message.envelopes()) {
      if (envelope.isResponse() && !envelope.outline().hasId()) {
        unaddressed = envelope;
      } else if (!takeReply(envelope) && !Control.isControl(envelope)) {
        requests.add(envelope);
      }
    }
    if (unaddressed != null) {
      // Once and last, since a batch of replies answers one message.
      channel.outgoing.onUnaddressedReply(unaddressed);
    }
    if (requests.isEmpty() || isUnansweredGarbage(requests)) {
      memory.release();
      channel.backlog.remove(wire.length);
    } else if (requests.size() > 1 && channel.backlog.isFarOver()) {
      memory.release();
      channel.dropFloodingPeer();
    } else {
      int items = requests.size() == 1 ? 0 : channel.backlog.addItems(requests.size() - 1);
      Message work = new Message(requests, message.isBatch());
      channel.incoming.accept(
          new ChannelInbound(channel, work, wire.length + items, decoder, memory));
    }
    if (requests.size() < message.envelopes().size()) {
      // After the requests, which a cancel in the same batch may name.
      message.envelopes().forEach(this::control);
    }
  }

  private Message read(byte[] wire, Decoder decoder) {
    byte[] json;
    try {
      json = format.decode(wire);
    } catch (Throwable unreadable) {
      String problem = "the message is not in the format of this connection";
      channel.outgoing.failStreams(problem);
      channel.outgoing.onUnreadableReply(null, problem);
      return Message.refused(Envelope.PARSE_ERROR, problem);
    }
    Message message = channel.limits.reader.read(json, decoder);
    return message.isRefused() ? salvage(message, OutlineScanner.scan(json)) : message;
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
      channel.outgoing.failStreams(problem);
    }
    if (outlines.stream().anyMatch(Outline::asks)) {
      refusal.refusedIds =
          outlines.stream()
              .filter(Outline::isRequest)
              .map(outline -> Objects.requireNonNull(outline.id()))
              .toList();
    }
    return onlyReplies ? Message.NOTHING : refused;
  }

  /** Returns whether the envelope was a reply, which is never answered. */
  private boolean takeReply(Envelope envelope) {
    if (envelope.isResponse()) {
      channel.outgoing.onResponse(envelope);
      return true;
    }
    return envelope.problem != null
        && envelope.outline().mayBeReply()
        && takeUnreadableReply(envelope.outline(), envelope.whyNoResponse());
  }

  private boolean takeUnreadableReply(Outline reply, String problem) {
    return (reply.hasId() || (reply.hasVersion() && reply.answers()))
        && channel.outgoing.onUnreadableReply(reply.hasId() ? reply.id() : null, problem);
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
              && (request.refusedIds == null || request.refusedIds.isEmpty());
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
      if (gapListener != null) {
        channel.incoming.tellOfTopicGap(gapListener);
      }
      return;
    }
    Control control = Control.isControl(envelope) ? Control.read(envelope) : null;
    if (control == null) {
      return;
    }
    if (envelope.notifies(Control.PROGRESS)) {
      channel.outgoing.onItem(control);
    } else if (envelope.notifies(Control.CREDIT)) {
      channel.incoming.grant(control.id(), control.items());
    } else {
      channel.incoming.cancel(control.id());
    }
  }
}
