package io.stubwright;

import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Text;
import org.jspecify.annotations.Nullable;

/** One task given to {@link RpcContext#afterReply}. Closing waits for it from that moment on. */
final class AfterReplyWork implements OpenWork.Item, Runnable {
  private final CallContext call;
  private final Runnable task;
  private final @Nullable OpenWork openWork;
  private volatile @Nullable Thread runner;

  AfterReplyWork(CallContext call, Runnable task, @Nullable OpenWork openWork) {
    this.call = call;
    this.task = task;
    this.openWork = openWork;
  }

  @Override
  public void run() {
    Log.guard("Work after a reply", task);
    if (openWork != null) {
      openWork.end(this);
    }
  }

  /** The tasks of one message run in turn, so each waits for the thread that runs them all. */
  void assignToThisThread() {
    runner = Thread.currentThread();
  }

  @Override
  public String describe() {
    return "work after the reply to " + Text.quoted(call.method());
  }

  @Override
  public boolean waitsForThisThread() {
    return Thread.currentThread().equals(runner) || call.inbound.isServedByThisThread();
  }
}
