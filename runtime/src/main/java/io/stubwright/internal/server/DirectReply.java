package io.stubwright.internal.server;

import io.stubwright.internal.stream.ItemPath;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The reply to a message that was handed to the endpoint with no transport around it. */
final class DirectReply implements ReplyPath {
  private final CompletableFuture<byte[]> reply = new CompletableFuture<>();

  private DirectReply() {}

  static CompletableFuture<byte[]> serve(Engine engine, Requester requester, byte[] bytes) {
    DirectReply path = new DirectReply();
    MemoryLease memory = new MemoryLease(engine.budget());
    try {
      memory.receive(bytes);
      RequestReader reader = engine.newReader(requester.identity(), memory);
      engine.accept(reader.read(bytes), reader, requester, path).runCalls();
    } catch (RuntimeException | Error unexpected) {
      memory.release();
      throw unexpected;
    }
    return path.reply;
  }

  @Override
  public void sendReply(byte[] bytes) {
    reply.complete(bytes);
  }

  @Override
  public @Nullable ItemPath itemPath() {
    return null;
  }

  @Override
  public void onReleased() {}
}
