package io.stubwright.internal.server;

import io.stubwright.RpcClosedException;
import io.stubwright.RpcExchange;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcRemote;
import io.stubwright.RpcSender;
import io.stubwright.RpcTransportException;
import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.session.InProcessSession;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Threads;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Hands a client's messages to an endpoint in this JVM, all in one session. Thread-safe. */
public final class InProcessSender implements RpcSender {
  private static final Duration CLOSE_GRACE = Duration.ofSeconds(5);

  private final Engine engine;
  private final RpcHeaders headers;
  private final InProcessSession session;
  private final OpenWork work = new OpenWork();
  private final AtomicInteger unanswered = new AtomicInteger();

  /**
   * Starts a session.
   *
   * @param principal null to ask the authenticator for each message
   */
  public InProcessSender(Engine engine, RpcHeaders headers, @Nullable RpcPrincipal principal) {
    this.engine = engine;
    this.headers = headers;
    this.session = new InProcessSession(principal);
  }

  @Override
  public CompletableFuture<@Nullable Void> send(Outgoing message) {
    if (!session.isOpen()) {
      return CompletableFuture.failedFuture(RpcClosedException.notSent("The session is closed"));
    }
    CompletableFuture<@Nullable Void> done = new CompletableFuture<>();
    RpcRemote remote = RpcRemote.of(headers.with(message.headers()));
    unanswered.incrementAndGet();
    RpcExchange exchange = engine.exchange(remote, new Loopback(message, done), session);
    Futures.whenDone(done, (unused, failure) -> exchange.cancel());
    Threads.shared().execute(() -> exchange.run(message.body()));
    return done;
  }

  /** Waits for the work that is left, unless a call is open, which may be an endless stream. */
  public void close() {
    session.close();
    if (unanswered.get() == 0) {
      work.finish("An in-process transport", System.nanoTime() + CLOSE_GRACE.toNanos());
    }
  }

  private final class Loopback implements RpcExchange.Responder, OpenWork.Owner {
    private final Outgoing message;
    private final CompletableFuture<@Nullable Void> done;

    Loopback(Outgoing message, CompletableFuture<@Nullable Void> done) {
      this.message = message;
      this.done = done;
    }

    @Override
    public OpenWork openWork() {
      return work;
    }

    @Override
    public boolean acceptsItems() {
      return message.expectsItems();
    }

    @Override
    public void item(byte[] item, RpcHeaders headers) {
      message.deliverHeaders(() -> headers);
      try {
        message.deliver(item).join();
      } catch (RpcTransportException unreadable) {
        done.completeExceptionally(unreadable);
      }
    }

    @Override
    public void reply(byte[] reply, RpcHeaders headers, boolean failed) {
      unanswered.decrementAndGet();
      if (reply.length > 0) {
        item(reply, headers);
      } else {
        message.deliverHeaders(() -> headers);
      }
      done.complete(null);
    }
  }
}
