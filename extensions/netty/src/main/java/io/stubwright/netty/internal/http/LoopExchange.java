package io.stubwright.netty.internal.http;

import io.netty.buffer.ByteBuf;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcRemote;
import io.stubwright.http.RpcHttpExchange;
import io.stubwright.http.internal.rules.HttpFault;
import io.stubwright.http.internal.rules.Pieces;
import io.stubwright.http.internal.server.RequestLimits;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Log;
import io.stubwright.netty.internal.socket.CallerSocket;
import io.stubwright.netty.internal.socket.WaitingRequests;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** One request and its response. All that the rules do not call is called on the event loop. */
final class LoopExchange implements RpcHttpExchange {
  private final HttpHost host;
  private final CallerSocket socket;
  private final RequestHead head;
  private final Wire wire;
  private final long beganNanos;
  private final ArrivingBody body = new ArrivingBody();
  private final ResponseQueue response;
  private final WaitingRequests.Entry waiting;
  private boolean awaitsContinue;
  private CompletableFuture<?> ended = Futures.done();

  /** {@code beganNanos} is when its first byte came. */
  LoopExchange(HttpHost host, CallerSocket socket, RequestHead head, Wire wire, long beganNanos) {
    this.host = host;
    this.socket = socket;
    this.head = socket.hasPlace() ? head : head.refusedWith(host.full());
    this.wire = wire;
    this.beganNanos = beganNanos;
    waiting = socket.waitingRequests().newEntry(wire::abort);
    response = new ResponseQueue(socket, wire, waiting, head.weight());
    awaitsContinue = head.lists("Expect", "100-continue");
  }

  /** Gives the request to the rules, which then wait for its body. */
  void serve() {
    ended = host.server().serve(this, head.fault(), socket.loop());
    Futures.whenDone(ended, this::onEnded);
  }

  private void onEnded(@Nullable Object nothing, @Nullable Throwable failure) {
    if (failure != null) {
      socket.later(wire::abort);
      if (!(failure instanceof IOException)) {
        Log.error("An HTTP request failed", failure);
      }
    }
  }

  /** The rules run inside this call, and may answer the request before it returns. */
  void onBody(ByteBuf bytes, boolean last) {
    if (body.isOver()) {
      return;
    } else if (last) {
      waiting.leave();
    }
    body.offer(bytes, last);
  }

  /** No more of the body is awaited. If the rules wait for some, they answer with the fault. */
  void giveUpBody(@Nullable HttpFault fault) {
    body.giveUp(fault);
  }

  /** Whether more of the body is awaited. */
  boolean isArriving() {
    return !body.isOver();
  }

  /** Whether all of the body has come, so that what follows on a connection is another request. */
  boolean hasWholeBody() {
    return body.isWhole();
  }

  /** Whether the server itself has refused it, and not the rules. */
  boolean isRefused() {
    return head.fault() != null;
  }

  /** The caller has hung up or is given up. Its calls are cancelled. */
  void onCallerGone() {
    waiting.leave();
    response.discard();
    if (!ended.isDone()) {
      ended.completeExceptionally(new IOException("The caller has gone"));
    }
  }

  void tick(long now) {
    RequestLimits limits = host.limits();
    if (response.isStuck(now, limits.writeTimeout().toNanos())) {
      wire.abort();
    } else if (!body.isOver() && now - beganNanos >= limits.readTimeout().toNanos()) {
      // A response that has started can only be a refusal, which is now ended.
      body.giveUp(HttpFault.tooSlow(limits.readTimeout()));
    }
  }

  @Override
  public String method() {
    return head.method();
  }

  @Override
  public String path() {
    return head.path();
  }

  @Override
  public @Nullable String rawQuery() {
    return head.rawQuery();
  }

  @Override
  public RpcRemote remote() {
    return head.remote();
  }

  @Override
  public CompletableFuture<Boolean> read(ByteBuffer into) {
    if (awaitsContinue) {
      awaitsContinue = false;
      wire.sendContinue();
    }
    CompletableFuture<Boolean> more = body.read(into);
    if (!more.isDone()) {
      // The rules pay for the room past the first piece.
      waiting.enter(head.weight() + Math.min(into.capacity(), Pieces.FREE_BYTES));
    }
    return more;
  }

  @Override
  public void start(int status, RpcHeaders headers, long length) {
    if (awaitsContinue) {
      // It is refused before it was asked for its body, which may now never come.
      awaitsContinue = false;
      body.giveUp(null);
    }
    response.start(new ResponseStart(status, headers, length));
  }

  @Override
  public CompletableFuture<?> write(ByteBuffer bytes, boolean last) {
    return response.write(bytes, last);
  }
}
