package io.stubwright;

import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Threads;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.Message;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A message that came on a connection. */
final class ChannelInbound extends Inbound implements Runnable {
  final Runnable startElsewhere = () -> Threads.shared().execute(this);
  private final RpcChannel channel;
  private final Decoder decoder;
  private final int length;
  private final int notifications;
  private final boolean hasReplies;
  private final AtomicBoolean begun = new AtomicBoolean();
  private final @Nullable Semaphore endedNotifications;

  ChannelInbound(
      RpcChannel channel, Message message, int length, Decoder decoder, MemoryLease memory) {
    super(channel.endpoint, channel.limits, memory);
    this.decoder = decoder;
    this.channel = channel;
    this.length = length;
    int count = 0;
    for (Envelope envelope : message.envelopes()) {
      count += envelope.isNotification() ? 1 : 0;
    }
    notifications = count;
    hasReplies = count < message.envelopes().size();
    endedNotifications = count == 0 ? null : new Semaphore(0);
    load(message);
  }

  boolean hasNotifications() {
    return notifications > 0;
  }

  /** Starts its calls, unless they have started or their replies would find no room. */
  @Override
  public void run() {
    if ((hasReplies && !channel.outbound.takesRepliesOr(startElsewhere)) || begun.getAndSet(true)) {
      return;
    }
    channel.backlog.remove(length);
    if (channel.incoming.isShutOut()) {
      calls().forEach(call -> call.abort(Refusal.overloaded("the connection is closing")));
    }
    try {
      runCalls();
    } catch (RuntimeException | Error unexpected) {
      memory.release();
      channel.fail(unexpected);
      if (endedNotifications != null) {
        endedNotifications.release(notifications);
      }
    }
  }

  /** Holds the lane until its notifications have ended, but not for the requests after them. */
  void runUntilNotificationsEnd() {
    if (hasReplies) {
      startElsewhere.run();
    } else {
      run();
    }
    if (endedNotifications != null) {
      endedNotifications.acquireUninterruptibly(notifications);
    }
  }

  @Override
  Session session() {
    return channel.session;
  }

  @Override
  Decoder decoder() {
    return decoder;
  }

  @Override
  OpenWork openWork() {
    return channel.openWork;
  }

  @Override
  boolean isOrdered() {
    return true;
  }

  @Override
  boolean acceptsItems() {
    return true;
  }

  @Override
  boolean isWritableOr(Runnable wake) {
    return channel.outbound.isWritableOr(wake);
  }

  @Override
  void stopWaiting(Runnable wake) {
    channel.outbound.stopWaiting(wake);
  }

  @Override
  void noteRefusedNotification(String method, RpcException refusal) {
    if (channel.incoming.isFirstRefusalOfAServersNotification()) {
      Log.warn(describeRefusal(method, refusal) + ". Does the client's endpoint serve it?");
    } else {
      super.noteRefusedNotification(method, refusal);
    }
  }

  @Override
  void onWorkEnded(ServerCall call) {
    channel.incoming.onWorkEnded(call);
  }

  @Override
  void sendItem(ServerCall call, byte[] message) {
    // Under the lock that an abort takes, so that no item follows the response.
    synchronized (call) {
      if (!call.isAborted()) {
        channel.outbound.send(message);
      }
    }
  }

  @Override
  void disconnectAfterReply() {
    channel.session.close(RpcLink.CloseReason.LIMIT, "A rate limit was passed");
  }

  @Override
  void onAnswered(ServerCall call) {
    if (endedNotifications != null && call.request.isNotification()) {
      endedNotifications.release();
    } else {
      channel.incoming.unregister(call);
    }
  }

  @Override
  void sendReply(byte[] reply) {
    try {
      if (reply.length > 0) {
        channel.outbound.send(reply);
      }
    } finally {
      channel.incoming.onReplied();
    }
  }

  @Override
  void onReleased() {
    channel.incoming.onReleased(this);
  }
}
