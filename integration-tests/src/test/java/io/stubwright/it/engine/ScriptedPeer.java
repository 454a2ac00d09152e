package io.stubwright.it.engine;

import io.stubwright.RpcChannel;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcLink;
import io.stubwright.it.contract.RawConnection;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;

/** The far end of a channel, which reads only when the test says so. */
public final class ScriptedPeer implements RawConnection, AutoCloseable {
  public final RpcChannel channel;
  final CompletableFuture<RpcLink.CloseReason> closeReason = new CompletableFuture<>();
  public final AtomicLong unreadBytes = new AtomicLong();
  private final BlockingQueue<byte[]> unread = new LinkedBlockingQueue<>();

  public ScriptedPeer(RpcEndpoint endpoint) {
    this(builder -> builder.endpoint(endpoint));
  }

  public ScriptedPeer(UnaryOperator<RpcChannel.Builder> options) {
    RpcLink link =
        new RpcLink() {
          @Override
          public void send(byte[] message) {
            unreadBytes.addAndGet(message.length);
            unread.add(message);
          }

          @Override
          public long queuedBytes() {
            return unreadBytes.get();
          }

          @Override
          public void close(CloseReason reason, String detail) {
            closeReason.complete(reason);
          }
        };
    channel = options.apply(RpcChannel.builder(link)).open();
  }

  @Override
  public void send(byte[] message) {
    var unused = channel.receive(message);
  }

  @Override
  public String receive() throws InterruptedException {
    byte[] message = unread.poll(30, TimeUnit.SECONDS);
    if (message == null) {
      throw new AssertionError("No message came");
    }
    unreadBytes.addAndGet(-message.length);
    channel.written();
    return new String(message, StandardCharsets.UTF_8);
  }

  @Override
  public void close() {
    channel.ended("The test is over");
  }
}
