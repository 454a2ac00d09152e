package io.stubwright.internal.server;

import io.stubwright.RpcContext;
import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.util.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One task given to {@link RpcContext#afterReply}. Closing waits for it from that moment on. */
final class AfterReplyWork implements OpenWork.Item {
  private final IncomingMessage message;
  private final String method;

  /** Does not throw. */
  private final Runnable task;

  private final @Nullable OpenWork openWork;
  private volatile @Nullable Thread runner;

  private AfterReplyWork(
      IncomingMessage message, String method, Runnable task, @Nullable OpenWork openWork) {
    this.message = message;
    this.method = method;
    this.task = task;
    this.openWork = openWork;
  }

  static AfterReplyWork begin(
      IncomingMessage message, String method, Runnable task, @Nullable OpenWork openWork) {
    AfterReplyWork work = new AfterReplyWork(message, method, task, openWork);
    if (openWork != null) {
      openWork.begin(work);
    }
    return work;
  }

  /** Runs them in turn, so all of them wait for this thread. */
  static void runAll(List<AfterReplyWork> all) {
    all.forEach(work -> work.runner = Thread.currentThread());
    all.forEach(AfterReplyWork::run);
  }

  private void run() {
    task.run();
    if (openWork != null) {
      openWork.end(this);
    }
  }

  @Override
  public String describe() {
    return "work after the reply to " + Text.quoted(method);
  }

  @Override
  public boolean waitsForThisThread() {
    return Thread.currentThread().equals(runner) || message.isServedByThisThread();
  }
}
