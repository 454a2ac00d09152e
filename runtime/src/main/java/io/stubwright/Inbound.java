package io.stubwright;

import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.util.Ids;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Text;
import io.stubwright.internal.util.Threads;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.Message;
import io.stubwright.internal.wire.MessageWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * One incoming message in service: it runs the calls and gathers their replies in request order.
 * Subclasses know where the message came from, and so where the reply goes.
 */
abstract class Inbound {
  private static final byte[] NO_REPLY = {};
  private static final ServerCall[] NO_CALLS = {};

  final RpcEndpoint endpoint;
  final RpcLimits limits;
  final MemoryLease memory;

  /** Of the dependencies that live as long as a batch. */
  final Scope.Lazy scope = new Scope.Lazy();

  /** One for the message until it is answered, and one for each cancelled call that still works. */
  private final AtomicInteger holds = new AtomicInteger(1);

  private ServerCall[] calls = NO_CALLS;
  private @Nullable BatchProgress batch;
  private long startNanos;
  private long gatheredBytes;
  private volatile @Nullable ReplyExtras extras;
  private volatile @Nullable Throwable firstFailure;
  private volatile boolean replied;

  private static final class BatchProgress {
    final AtomicInteger started = new AtomicInteger();
    final AtomicInteger answered = new AtomicInteger();
  }

  Inbound(RpcEndpoint endpoint, RpcLimits limits, MemoryLease memory) {
    this.memory = memory;
    this.endpoint = endpoint;
    this.limits = limits;
  }

  abstract Session session();

  abstract Decoder decoder();

  /** Hands the reply, empty if none is due, to the transport. */
  abstract void sendReply(byte[] reply);

  /**
   * Whether something other than its own thread can end a call: a cancel, a disconnect, a timer.
   */
  boolean isAbortable() {
    return true;
  }

  /** Whether it came on a connection, where notifications take turns and credit can arrive. */
  boolean isOrdered() {
    return false;
  }

  boolean acceptsItems() {
    return false;
  }

  /** Takes back a {@code wake} that was given to {@link #isWritableOr}. */
  void stopWaiting(Runnable wake) {}

  /** No reply tells the sender, so this is the only trace. */
  void noteRefusedNotification(String method, RpcException refusal) {
    Log.debug(describeRefusal(method, refusal));
  }

  static String describeRefusal(String method, RpcException refusal) {
    return "The notification "
        + Text.quoted(method)
        + " was dropped: "
        + Text.quoted(String.valueOf(refusal.getMessage()));
  }

  /** A call's work has ended, or will never start. */
  void onWorkEnded(ServerCall call) {}

  /** Whether an item can go now. If not, {@code wake} runs once when that may have changed. */
  boolean isWritableOr(Runnable wake) {
    return true;
  }

  /** Sends an item unless its call is aborted. Only called if it {@link #acceptsItems}. */
  void sendItem(ServerCall call, byte[] message) {
    throw new IllegalStateException("This caller takes no items");
  }

  /** How long the caller said that it would wait. */
  long callerTimeoutNanos() {
    return Long.MAX_VALUE;
  }

  void disconnectAfterReply() {
    session().close();
  }

  /** A call has its answer, which has not been sent yet. */
  void onAnswered(ServerCall call) {}

  /** Where a server or client that closes looks for work that is left. */
  @Nullable OpenWork openWork() {
    return null;
  }

  final boolean isServedByThisThread() {
    return CallContext.messageOnThisThread() == this;
  }

  /** The message is answered and all its work has ended. */
  void onReleased() {}

  final Identity identity() {
    return session().identity;
  }

  final void load(Message message) {
    List<Envelope> envelopes = message.envelopes();
    batch = message.isBatch() ? new BatchProgress() : null;
    ServerCall[] loaded = new ServerCall[envelopes.size()];
    for (int i = 0; i < loaded.length; i++) {
      loaded[i] = new ServerCall(this, envelopes.get(i), i);
    }
    calls = loaded;
  }

  final List<ServerCall> calls() {
    return List.of(calls);
  }

  /** For the log. */
  final String describeMethods() {
    ServerCall[] known = calls;
    return known.length == 0
        ? "a method that is not read yet"
        : Text.quoted(known[0].method()) + (known.length == 1 ? "" : " and the rest of its batch");
  }

  final int batchSize() {
    return batch == null ? 0 : calls.length;
  }

  /** Runs the loaded calls, on this thread as far as they go. */
  final void runCalls() {
    startNanos = System.nanoTime();
    BatchProgress progress = batch;
    if (progress == null) {
      if (calls[0].start()) {
        finish();
      }
      return;
    }
    for (int i = Math.min(endpoint.options.batchParallelism, calls.length); i > 1; i--) {
      Threads.shared().execute(() -> workThrough(progress));
    }
    workThrough(progress);
  }

  /** Starts one call after another, until one goes on asynchronously and takes the turn with it. */
  private void workThrough(BatchProgress progress) {
    int next;
    while ((next = progress.started.getAndIncrement()) < calls.length && calls[next].start()) {
      if (progress.answered.incrementAndGet() == calls.length) {
        finish();
        return;
      }
    }
  }

  /** Called on a thread of the library's own, where sending and the next call may block. */
  final void answeredLater() {
    BatchProgress progress = batch;
    if (progress == null || progress.answered.incrementAndGet() == calls.length) {
      finish();
    } else {
      workThrough(progress);
    }
  }

  private void finish() {
    boolean idle = holds.decrementAndGet() == 0;
    if (idle) {
      releaseResources();
    }
    try {
      byte[] reply = gatherReplies();
      if (reply.length < MemoryLease.SMALL_BYTES) {
        sendReply(reply);
      } else {
        sendLargeReply(reply);
      }
    } catch (Throwable failure) {
      Log.error("Sending a reply failed", failure);
    }
    replied = true;
    try {
      startAfterReplyWork();
    } finally {
      if (idle) {
        onReleased();
      }
    }
  }

  /** A caller that reads slowly keeps it in memory. */
  private void sendLargeReply(byte[] reply) {
    endpoint.budget.take(reply.length);
    try {
      sendReply(reply);
    } finally {
      endpoint.budget.give(reply.length);
    }
  }

  private byte[] gatherReplies() {
    if (batch == null) {
      byte[] reply = calls[0].reply();
      return reply == null ? NO_REPLY : reply;
    }
    List<byte[]> replies = new ArrayList<>(calls.length);
    for (ServerCall call : calls) {
      byte[] reply = call.reply();
      if (reply != null) {
        replies.add(reply);
      }
    }
    try {
      return replies.isEmpty() ? NO_REPLY : MessageWriter.batch(replies);
    } catch (ArithmeticException | OutOfMemoryError tooLarge) {
      String requestId = Ids.label();
      Log.error("The replies of a batch do not fit in memory, requestId=" + requestId, tooLarge);
      return ErrorMapper.write(limits.writer, Id.NULL, Refusal.internal(requestId));
    }
  }

  final void retain() {
    holds.incrementAndGet();
  }

  final void release() {
    if (holds.decrementAndGet() == 0) {
      releaseResources();
      onReleased();
    }
  }

  private void releaseResources() {
    try {
      scope.closeAndLog(firstFailure);
    } finally {
      memory.release();
    }
  }

  /** {@link Long#MAX_VALUE} if there is no deadline. */
  final long nanosLeft(boolean endless) {
    long allowed =
        Math.min(callerTimeoutNanos(), endless ? Long.MAX_VALUE : limits.callTimeoutNanos);
    return allowed == Long.MAX_VALUE ? allowed : allowed - (System.nanoTime() - startNanos);
  }

  /** Counts bytes of stream items that go into the reply, and returns the message's total. */
  final synchronized long addGathered(int bytes) {
    gatheredBytes += bytes;
    return gatheredBytes;
  }

  final void noteFailure(Throwable failure) {
    if (firstFailure == null) {
      firstFailure = failure;
    }
  }

  final boolean hasFailed() {
    return firstFailure != null;
  }

  final boolean isReplied() {
    return replied;
  }

  final synchronized ReplyExtras extras() {
    ReplyExtras known = extras;
    if (known == null) {
      known = new ReplyExtras();
      extras = known;
    }
    return known;
  }

  public final RpcHeaders responseHeaders() {
    ReplyExtras known = extras;
    return known == null ? RpcHeaders.empty() : known.headers();
  }

  final void afterReply(CallContext call, Runnable task) {
    OpenWork open = openWork();
    AfterReplyWork work = new AfterReplyWork(call, task, open);
    if (open != null) {
      open.begin(work);
    }
    extras().addWork(work);
    if (replied) {
      startAfterReplyWork();
    }
  }

  private void startAfterReplyWork() {
    ReplyExtras known = extras;
    List<AfterReplyWork> work = known == null ? List.of() : known.takeWork();
    if (work.isEmpty()) {
      return;
    }
    Runnable all =
        () -> {
          work.forEach(AfterReplyWork::assignToThisThread);
          work.forEach(AfterReplyWork::run);
        };
    // It counts as a running call, so that a backlog of it turns new requests away. Notifications
    // of a connection cannot be turned away, so they are held up instead.
    if (endpoint.admission.enter(!isOrdered())) {
      Threads.shared()
          .execute(
              () -> {
                all.run();
                endpoint.admission.leave();
              });
    } else {
      all.run();
    }
  }
}
