package io.stubwright;

import io.stubwright.internal.util.SerialExecutor;
import io.stubwright.internal.util.Threads;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;

/** One direction of a connection inside this JVM. */
final class LocalLink implements RpcLink {
  private record Ends(RpcChannel from, RpcChannel to) {}

  private final CompletableFuture<Ends> ends = new CompletableFuture<>();
  private final Executor mover = new SerialExecutor();
  private final AtomicLong queued = new AtomicLong();

  private LocalLink() {}

  static RpcChannel connect(RpcEndpoint server, RpcEndpoint callbacks, RpcHeaders headers) {
    LocalLink down = new LocalLink();
    LocalLink up = new LocalLink();
    RpcChannel serverSide =
        RpcChannel.builder(down).endpoint(server).remote(RpcRemote.of(headers)).open();
    RpcChannel clientSide = RpcChannel.builder(up).endpoint(callbacks).dialled(headers).open();
    down.ends.complete(new Ends(serverSide, clientSide));
    up.ends.complete(new Ends(clientSide, serverSide));
    return clientSide;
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
    if (reason == CloseReason.TOO_SLOW) {
      Threads.shared().execute(() -> ends.join().to().ended(detail));
    } else {
      mover.execute(() -> ends.join().to().ended(detail));
    }
  }
}
