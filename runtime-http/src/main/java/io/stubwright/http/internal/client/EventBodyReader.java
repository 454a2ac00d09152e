package io.stubwright.http.internal.client;

import io.stubwright.RpcSender;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Threads;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Hands over each event of a response as it comes, and reads on only when there is room. */
final class EventBodyReader implements ResponseBody.Reader {
  private final RpcSender.Outgoing message;
  private final EventParser parser;

  EventBodyReader(RpcSender.Outgoing message, int maxBytes) {
    this.message = message;
    this.parser = new EventParser(maxBytes);
  }

  @Override
  public CompletableFuture<@Nullable Void> read(List<ByteBuffer> pieces) {
    for (ByteBuffer piece : pieces) {
      for (byte[] event; (event = parser.next(piece)) != null; ) {
        CompletableFuture<@Nullable Void> room = message.deliver(event);
        if (!room.isDone()) {
          // The consumer's thread completes this future, and should not be kept to parse.
          return room.thenComposeAsync(unused -> read(pieces), Threads.shared());
        }
      }
    }
    return Futures.done();
  }

  /** The engine fails a call whose reply was not among the events. */
  @Override
  public void end() {}
}
