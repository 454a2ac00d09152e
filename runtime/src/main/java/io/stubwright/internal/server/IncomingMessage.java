package io.stubwright.internal.server;

import io.stubwright.RpcHeaders;
import io.stubwright.internal.auth.Identity;
import io.stubwright.internal.context.Restored;
import io.stubwright.internal.session.DependencyScope;
import io.stubwright.internal.session.LazyScope;
import io.stubwright.internal.session.Session;
import io.stubwright.internal.stream.ItemPath;
import io.stubwright.internal.stream.ProgressQueue;
import io.stubwright.internal.stream.SubscriptionTable;
import io.stubwright.internal.util.Ids;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Text;
import io.stubwright.internal.util.Threads;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.Message;
import io.stubwright.internal.wire.MessageWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One message in service. It starts its calls, and gathers their replies in request order. */
public final class IncomingMessage {
  private static final byte[] NO_REPLY = {};

  /** For when the heap has no room to write an error. */
  static final byte[] LAST_RESORT =
      "{\"jsonrpc\":\"2.0\",\"id\":null,\"error\":{\"code\":-32603,\"message\":\"Internal error\"}}"
          .getBytes(StandardCharsets.UTF_8);

  /** Of the dependencies that live as long as a batch. */
  private final LazyScope scope = new LazyScope();

  final CallRunner runner;
  final RequestReader source;
  private final Requester requester;
  private final ReplyPath path;
  private final ServerCall[] calls;
  private final @Nullable BatchProgress batch;

  /** The calls that are answered but still work, less one once the message is answered. */
  private final AtomicInteger lateCalls = new AtomicInteger();

  /** Made on first use, if the message has no lasting session. */
  private @Nullable Session ownSession;

  private long startNanos;
  private long gatheredBytes;
  private volatile @Nullable ReplyExtras extras;
  private volatile @Nullable Throwable firstFailure;
  private volatile boolean replied;

  IncomingMessage(
      CallRunner runner,
      Message message,
      RequestReader source,
      Requester requester,
      ReplyPath path) {
    this.runner = runner;
    this.source = source;
    this.requester = requester;
    this.path = path;
    List<Envelope> envelopes = message.envelopes();
    batch =
        message.isBatch() ? new BatchProgress(envelopes.size(), runner.parallelBatches()) : null;
    calls = new ServerCall[envelopes.size()];
    for (int i = 0; i < calls.length; i++) {
      calls[i] = new ServerCall(this, envelopes.get(i), i);
    }
  }

  /** The session whose call this thread serves, if it serves one. */
  public static @Nullable Session sessionOfThisThread() {
    IncomingMessage served = CallContext.messageOnThisThread();
    return served == null ? null : served.session();
  }

  public List<ServerCall> calls() {
    return List.of(calls);
  }

  /** For the log. */
  public String describeMethods() {
    return Text.quoted(calls[0].method()) + (calls.length == 1 ? "" : " and the rest of its batch");
  }

  /** Runs the calls, on this thread as far as they go. */
  public void runCalls() {
    startNanos = System.nanoTime();
    BatchProgress progress = batch;
    if (progress == null) {
      if (calls[0].start()) {
        finish();
      }
      return;
    }
    for (int i = progress.workers; i > 1; i--) {
      Threads.shared().execute(() -> workThrough(progress));
    }
    workThrough(progress);
  }

  /**
   * Starts one call after another. One that goes on asynchronously starts the next when it ends.
   */
  private void workThrough(BatchProgress progress) {
    int next;
    while ((next = progress.startNext()) < calls.length && calls[next].start()) {
      if (progress.answerOne()) {
        finish();
        return;
      }
    }
  }

  /** Called on a thread of the library's own, where sending and the next call may block. */
  void answeredLater() {
    BatchProgress progress = batch;
    if (progress == null || progress.answerOne()) {
      finish();
    } else {
      workThrough(progress);
    }
  }

  /**
   * As {@link #answeredLater}, on a thread of the application's executor. Dependencies close there,
   * since they may be bound to it. Sending does not, since a caller may read slowly.
   */
  void answeredOnExecutor() {
    BatchProgress progress = batch;
    if (progress == null || progress.answerOne()) {
      boolean idle = endCalls();
      Threads.shared().execute(() -> reply(idle));
    } else {
      Threads.shared().execute(() -> workThrough(progress));
    }
  }

  private void finish() {
    reply(endCalls());
  }

  /** Returns whether the work of all calls has ended. */
  private boolean endCalls() {
    boolean idle = lateCalls.decrementAndGet() < 0;
    if (idle) {
      closeDependencies();
    }
    return idle;
  }

  private void reply(boolean idle) {
    // Only an overlay's calls report progress, and those come alone.
    ProgressQueue progress = calls[0].reportedProgress();
    if (progress != null && progress.holdsBack(() -> reply(idle))) {
      return;
    }
    try {
      send(gatherReplies(), idle);
    } catch (Throwable failure) {
      Log.error("Sending a reply failed", failure);
    }
    replied = true;
    for (ServerCall call : calls) {
      if (call.subscription != null) {
        call.subscription.onReplied();
      }
    }
    try {
      startAfterReplyWork();
    } finally {
      if (idle) {
        releaseResources();
      }
    }
  }

  /**
   * Memory is given back first where it can be, so that the sender's next message finds it free.
   */
  private void send(byte[] reply, boolean idle) {
    MemoryLease memory = source.memory();
    if (idle) {
      memory.release();
    }
    if (reply.length < MemoryLease.SMALL_BYTES) {
      path.sendReply(reply);
      return;
    }
    // A caller that reads slowly keeps the bytes of its request and of the reply in memory.
    long kept = (long) reply.length + (idle ? memory.messageBytes() : 0);
    memory.take(kept);
    try {
      path.sendReply(reply);
    } finally {
      memory.giveBack(kept);
    }
  }

  /** Gives back what it holds. A transport calls this only if {@link #runCalls} has thrown. */
  public void releaseResources() {
    source.memory().release();
    path.onReleased();
  }

  private byte[] gatherReplies() {
    if (batch == null) {
      byte[] reply = calls[0].reply();
      return reply == null ? NO_REPLY : reply;
    }
    try {
      List<byte[]> replies = new ArrayList<>(calls.length);
      for (ServerCall call : calls) {
        byte[] reply = call.reply();
        if (reply != null) {
          replies.add(reply);
        }
      }
      return replies.isEmpty() ? NO_REPLY : MessageWriter.batch(replies);
    } catch (ArithmeticException | OutOfMemoryError tooLarge) {
      return repliesDoNotFit(tooLarge);
    }
  }

  private byte[] repliesDoNotFit(Throwable cause) {
    try {
      return runner.answers.internalError(
          calls[0].request,
          Id.NULL,
          "The replies of a batch do not fit in memory",
          Ids.label(),
          cause);
    } catch (OutOfMemoryError stillFull) {
      return LAST_RESORT;
    }
  }

  private void closeDependencies() {
    Restored restored = scope.isUsed() ? identity().context().restore() : Restored.NOTHING;
    try (restored) {
      scope.closeAndLog(firstFailure);
    }
  }

  /** A call was answered ahead of the end of its work, which will call {@link #onLateWorkEnded}. */
  void onAnsweredEarly() {
    lateCalls.incrementAndGet();
  }

  void onLateWorkEnded() {
    if (endCalls()) {
      releaseResources();
    }
  }

  /** Values were decoded for a call. If its message has ended meanwhile, nobody else pays back. */
  void onDecodedLate() {
    if (lateCalls.get() < 0) {
      source.memory().release();
    }
  }

  DependencyScope dependencies() {
    return scope.open();
  }

  Session session() {
    Session lasting = requester.session();
    return lasting != null ? lasting : ownSession();
  }

  private synchronized Session ownSession() {
    if (ownSession == null) {
      ownSession = new RequestSession(identity(), scope, this);
    }
    return ownSession;
  }

  Identity identity() {
    return requester.identity();
  }

  /** Whether it came on a connection, where notifications take turns and credit can arrive. */
  boolean isOnConnection() {
    Session lasting = requester.session();
    return lasting != null && lasting.isTwoWay();
  }

  boolean canAbort() {
    return requester.canAbort();
  }

  public boolean isServedByThisThread() {
    return CallContext.messageOnThisThread() == this;
  }

  @Nullable ItemPath itemPath() {
    return path.itemPath();
  }

  @Nullable SubscriptionTable subscriptions() {
    return path.subscriptions();
  }

  int batchSize() {
    return batch == null ? 0 : calls.length;
  }

  /**
   * The time left of what the sender and the server allow; {@link Long#MAX_VALUE} if neither sets a
   * limit.
   */
  long nanosLeft(long serverAllows) {
    long allowed = Math.min(requester.timeoutNanos(), serverAllows);
    return allowed == Long.MAX_VALUE ? allowed : allowed - (System.nanoTime() - startNanos);
  }

  synchronized long addGathered(int bytes) {
    gatheredBytes += bytes;
    return gatheredBytes;
  }

  void noteFailure(Throwable failure) {
    if (firstFailure == null) {
      firstFailure = failure;
    }
  }

  boolean hasFailed() {
    return firstFailure != null;
  }

  boolean isReplied() {
    return replied;
  }

  synchronized ReplyExtras extras() {
    ReplyExtras known = extras;
    if (known == null) {
      known = new ReplyExtras();
      extras = known;
    }
    return known;
  }

  RpcHeaders responseHeaders() {
    ReplyExtras known = extras;
    return known == null ? RpcHeaders.empty() : known.headers();
  }

  /** Asks an HTTP host to close the connection after the reply. */
  void closeAfterReply() {
    extras().setHeader("Connection", "close");
  }

  void afterReply(String method, Runnable task) {
    extras().addWork(AfterReplyWork.begin(this, method, task, requester.openWork()));
    if (replied) {
      startAfterReplyWork();
    }
  }

  private void startAfterReplyWork() {
    ReplyExtras known = extras;
    List<AfterReplyWork> work = known == null ? List.of() : known.takeWork();
    if (!work.isEmpty()) {
      runner.runAfterReply(() -> AfterReplyWork.runAll(work), isOnConnection());
    }
  }
}
