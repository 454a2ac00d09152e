package io.stubwright.it.http;

import static io.stubwright.it.contract.Waits.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcHeaders;
import io.stubwright.RpcRemote;
import io.stubwright.http.RpcHttpExchange;
import io.stubwright.http.RpcHttpHandler;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** {@code handleAsync}, in a server whose writes complete when the test says so. */
class NonBlockingHandleTest extends HttpFixture {
  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final String LARGE = "x".repeat(300_000);

  private record Write(String text, boolean last, CompletableFuture<Void> done) {}

  private static final class Exchange implements RpcHttpExchange {
    final BlockingQueue<Write> writes = new LinkedBlockingQueue<>();
    final ByteBuffer body;
    volatile RuntimeException broken;
    volatile String head;

    Exchange(String method) {
      body = UTF_8.encode(PlainHttp.call(method, "[]"));
    }

    @Override
    public String method() {
      return "POST";
    }

    @Override
    public String path() {
      return "/rpc";
    }

    @Override
    public String rawQuery() {
      return null;
    }

    @Override
    public RpcRemote remote() {
      return RpcRemote.of(RpcHeaders.empty());
    }

    /** One byte at a time, from another thread. */
    @Override
    public CompletableFuture<Boolean> read(ByteBuffer into) {
      return CompletableFuture.supplyAsync(
          () -> body.hasRemaining() && into.put(body.get()) != null);
    }

    @Override
    public void start(int status, RpcHeaders headers, long length) {
      head = status + " " + length;
    }

    @Override
    public CompletableFuture<?> write(ByteBuffer bytes, boolean last) {
      if (broken != null) {
        throw broken;
      }
      Write write = new Write(UTF_8.decode(bytes).toString(), last, new CompletableFuture<>());
      writes.add(write);
      return write.done();
    }

    /** Returns once the handler waits for it, so that completing it runs the next step. */
    Write nextWrite() throws InterruptedException {
      Write write = writes.poll(PATIENCE.toSeconds(), TimeUnit.SECONDS);
      assertThat(write).isNotNull();
      eventually().until(() -> write.done().getNumberOfDependents() > 0);
      return write;
    }
  }

  private final Exchange exchange = new Exchange("lab.later");
  private final RpcHttpHandler handler =
      RpcHttpHandler.builder(endpoint().build()).maxRequests(1).build();

  private CompletableFuture<?> startLargeReply() throws InterruptedException {
    CompletableFuture<?> ended = handler.handleAsync(exchange);
    lab.nextFuture().complete(LARGE);
    return ended;
  }

  private void assertThePlaceIsFreed() {
    eventually()
        .until(
            () -> {
              Exchange next = new Exchange("rpc.ping");
              CompletableFuture<?> ended = handler.handleAsync(next);
              next.nextWrite();
              ended.cancel(false);
              return next.head.startsWith("200");
            });
  }

  @Test
  void aLargeReplyGoesOneWriteAtATime() throws Exception {
    CompletableFuture<?> ended = startLargeReply();

    StringBuilder reply = new StringBuilder();
    Write write;
    do {
      write = exchange.nextWrite();
      reply.append(write.text());
      assertThat(exchange.writes).isEmpty();
      assertThat(ended).isNotDone();
      write.done().complete(null);
    } while (!write.last());

    assertThat(ended).succeedsWithin(PATIENCE);
    assertThat(exchange.head).isEqualTo("200 " + reply.length());
    assertThat(reply.toString().endsWith(LARGE + "\"}")).isTrue();
    assertThePlaceIsFreed();
  }

  @Test
  void aHangUpCancelsTheCall() throws Exception {
    CompletableFuture<?> ended = handler.handleAsync(exchange);
    CompletableFuture<String> method = lab.nextFuture();

    ended.cancel(false);

    eventually().until(method::isCancelled);
    assertThePlaceIsFreed();
    assertThat(exchange.head).isNull();
  }

  @Test
  void nothingMoreIsWrittenAfterAHangUp() throws Exception {
    CompletableFuture<?> ended = startLargeReply();
    Write first = exchange.nextWrite();

    ended.cancel(false);
    first.done().complete(null);

    assertThePlaceIsFreed();
    assertThat(exchange.writes).isEmpty();
  }

  @Test
  void aWriteThatThrowsInMidReplyEndsTheRequest() throws Exception {
    CompletableFuture<?> ended = startLargeReply();
    Write first = exchange.nextWrite();

    exchange.broken = new IllegalStateException("The response is closed");
    first.done().complete(null);

    assertThat(ended)
        .failsWithin(PATIENCE)
        .withThrowableOfType(ExecutionException.class)
        .withCause(exchange.broken);
    assertThePlaceIsFreed();
  }

  @Test
  void aWriteThatFailsInMidReplyEndsTheRequest() throws Exception {
    CompletableFuture<?> ended = startLargeReply();
    IOException reset = new IOException("Connection reset");

    exchange.nextWrite().done().completeExceptionally(reset);

    assertThat(ended)
        .failsWithin(PATIENCE)
        .withThrowableOfType(ExecutionException.class)
        .withCause(reset);
    assertThePlaceIsFreed();
  }
}
