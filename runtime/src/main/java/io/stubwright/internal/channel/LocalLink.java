package io.stubwright.internal.channel;

import io.stubwright.RpcLink;
import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.util.SerialExecutor;
import io.stubwright.internal.util.Threads;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;

/** One direction of a connection inside this JVM. Messages wait until it is joined to its ends. */
public final class LocalLink implements RpcLink {
  private record Ends(Connection from, Connection to) {}

  private final CompletableFuture<Ends> ends = new CompletableFuture<>();
  private final Executor mover = new SerialExecutor();
  private final AtomicLong queued = new AtomicLong();

  private final OpenWork openWork;

  /** Both directions are given the same open work, so that closing waits for both sides. */
  public LocalLink(OpenWork openWork) {
    this.openWork = openWork;
  }

  OpenWork openWork() {
    return openWork;
  }

  public void join(Connection from, Connection to) {
    ends.complete(new Ends(from, to));
  }

  @Override
  public void send(byte[] message) {
    queued.addAndGet(message.length);
    mover.execute(
        () -> {
          Ends both = ends.join();
          both.to().receive(message).join();
          queued.addAndGet(-message.length);
          both.from().written();
        });
  }

  @Override
  public long queuedBytes() {
    return queued.get();
  }

  @Override
  public void close(CloseReason reason, String detail) {
    Executor thread = reason == CloseReason.TOO_SLOW ? Threads.shared() : mover;
    thread.execute(() -> ends.join().to().ended(detail));
  }
}
