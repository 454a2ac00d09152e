package io.stubwright.internal.channel;

import io.stubwright.RpcClientInterceptor;
import io.stubwright.RpcDialect;
import io.stubwright.RpcLimits;
import io.stubwright.RpcLink;
import io.stubwright.RpcSession;
import io.stubwright.RpcTransport;
import io.stubwright.internal.client.Carrier;
import io.stubwright.internal.client.Client;
import io.stubwright.internal.endpoint.Builtins;
import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.host.TopicGapListener;
import io.stubwright.internal.hub.Hub;
import io.stubwright.internal.hub.Membership;
import io.stubwright.internal.hub.Publication;
import io.stubwright.internal.hub.Subscriber;
import io.stubwright.internal.server.Engine;
import io.stubwright.internal.server.Requester;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.SerialExecutor;
import io.stubwright.internal.util.Threads;
import io.stubwright.internal.util.Timers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One side of a two-way connection. It joins the parts, and ends them in order. Thread-safe. */
public final class Connection implements ConnectionControl, Subscriber {
  private static final Duration CLOSE_GRACE = Duration.ofSeconds(5);

  private final RpcLink link;
  private final RpcLimits limits;
  private final RpcDialect dialect;
  private final boolean dialled;

  /**
   * A foreign peer does not know {@code $/topicGap}. One that may call {@code rpc.subscribe} does.
   */
  private final boolean reportsTopicGaps;

  private final OpenWork openWork;
  private final Membership membership;
  private final ConnectionSession session;
  private final SendQueue sendQueue;
  private final Backlog backlog;
  private final CallsToPeer callsToPeer;
  private final CallsFromPeer callsFromPeer;
  private final SessionLifecycle lifecycle;
  private final Inbox inbox;
  private final Client client;

  /** Reads messages in arrival order, and never waits for a method. */
  private final SerialExecutor reading = new SerialExecutor(Threads.urgent());

  private final AtomicBoolean over = new AtomicBoolean();
  private final CompletableFuture<String> closed = new CompletableFuture<>();
  private volatile @Nullable Runnable closeWhenIdle;

  /**
   * A connection that does nothing before {@link #start}.
   *
   * @param peer what the session gives out for calling the other side
   */
  public Connection(
      RpcLink link,
      ConnectionSettings settings,
      Engine engine,
      SessionSettings sessions,
      Hub hub,
      RpcTransport peer) {
    this.link = link;
    limits = settings.limits();
    dialect = settings.dialect();
    dialled = settings.dialled();
    reportsTopicGaps = dialect.sendsExtensions() || engine.method(Builtins.SUBSCRIBE).isPresent();
    openWork = link instanceof LocalLink local ? local.openWork() : new OpenWork(OpenWork.of(link));
    membership =
        new Membership(
            hub, engine, sessions.chooseId(settings.peer()), this, limits, sessions.dropsOldest());
    session = new ConnectionSession(settings.peer(), membership, this, peer);
    UnanswerableTraffic unanswerable = new UnanswerableTraffic(System::nanoTime);
    sendQueue =
        new SendQueue(
            this,
            link,
            unanswerable,
            settings.format(),
            limits.maxQueuedBytes(),
            sessions.dropsOldest() ? hub::countDropped : null);
    backlog = new Backlog(limits.maxQueuedBytes(), engine.budget());
    OrderedLane order = dialect.handlesInWireOrder() ? new OrderedLane() : null;
    callsToPeer = new CallsToPeer(this, sendQueue, unanswerable, order, settings);

    Lane lane = order != null ? order : new SerialLane();
    TopicGapListener gapListener = link instanceof TopicGapListener listener ? listener : null;
    lifecycle =
        new SessionLifecycle(this, session, membership, sessions, lane, openWork, gapListener);
    RequestTable requests = new RequestTable(limits.maxCallsInFlight());
    Engine limited = engine.with(limits, dialect);
    callsFromPeer =
        new CallsFromPeer(
            this,
            limited,
            Requester.of(session, openWork),
            requests,
            lane,
            lifecycle,
            sendQueue,
            backlog,
            callsToPeer::isIdle,
            dialled);
    inbox = new Inbox(this, limited, settings, backlog, callsToPeer, callsFromPeer, lifecycle);

    List<RpcClientInterceptor> interceptors = new ArrayList<>(sessions.peerInterceptors());
    interceptors.addAll(settings.interceptors());
    client = Client.onConnection(callsToPeer, limits, dialect, interceptors);
  }

  /** Starts the connect hooks. */
  public void start() {
    lifecycle.start(dialled);
  }

  @Override
  public RpcSession session() {
    return session;
  }

  @Override
  public RpcDialect dialect() {
    return dialect;
  }

  public Client client() {
    return client;
  }

  /** Sends calls that another client has prepared. */
  public Carrier carrier() {
    return callsToPeer;
  }

  public CompletableFuture<String> whenClosed() {
    return closed.copy();
  }

  /** Takes one message from the peer, and returns a future that completes when more is welcome. */
  public CompletableFuture<@Nullable Void> receive(byte[] message) {
    return over.get() ? Futures.done() : inbox.enqueue(message, reading);
  }

  /** The link has written some of what was queued. */
  public void written() {
    sendQueue.written();
  }

  /** The peer sends no more but still reads. */
  public void endOfInput(String why) {
    reading.execute(() -> callsToPeer.failAll(why));
    reading.execute(callsFromPeer::cancelStreamsThatNeedCredit);
    drain(RpcLink.CloseReason.NORMAL, why, limits.callTimeout());
  }

  /** The link is gone. Messages received before this still count. */
  public void ended(String why) {
    reading.execute(() -> shutDown(null, why));
  }

  /** Blocks until the connection and its work have ended, or the grace is up. */
  public void close() {
    long deadline = System.nanoTime() + CLOSE_GRACE.toNanos();
    drain(RpcLink.CloseReason.NORMAL, "Closed", CLOSE_GRACE);
    closed.join();
    openWork.finish("A connection", deadline);
  }

  /** Refuses new requests, and ends the connection when it is idle or the grace is up. */
  public void drain(RpcLink.CloseReason reason, String detail, Duration grace) {
    Future<?> timer = Timers.after(grace, () -> end(reason, detail));
    Futures.whenDone(closed, (why, failure) -> timer.cancel(false));
    reading.execute(
        () -> {
          if (closeWhenIdle == null) {
            callsFromPeer.refuseNewRequests();
            closeWhenIdle = () -> end(reason, detail);
            closeIfIdle();
          }
        });
  }

  /** Whether no call is in flight either way, apart from streams that this side reads. */
  public boolean isIdle() {
    return !lifecycle.isConnecting() && callsFromPeer.isIdle() && callsToPeer.isIdle();
  }

  @Override
  public void closeIfIdle() {
    Runnable close = closeWhenIdle;
    if (close != null && isIdle()) {
      sendQueue.afterDeliveries(close);
    }
  }

  @Override
  public void deliver(Publication publication) {
    if (reportsTopicGaps || !publication.isTopicGap()) {
      sendQueue.deliver(publication);
    }
  }

  @Override
  public void throwOut(RpcLink.CloseReason reason, String detail) {
    membership.leave();
    callsFromPeer.shutOut();
    drain(reason, detail, CLOSE_GRACE);
  }

  @Override
  public boolean isOver() {
    return over.get();
  }

  @Override
  public void end(RpcLink.CloseReason reason, String detail) {
    shutDown(reason, detail);
  }

  /**
   * Ends the connection now. The clean-up runs on the reading thread, so a caller may hold locks.
   *
   * @param reason null if the link is already gone
   */
  private void shutDown(RpcLink.@Nullable CloseReason reason, String detail) {
    if (over.getAndSet(true)) {
      return;
    }
    reading.execute(
        () -> {
          membership.leave();
          callsToPeer.failAll(detail);
          callsFromPeer.cancelRequests();
          lifecycle.end();
          sendQueue.end();
          backlog.end();
          try {
            if (reason != null) {
              link.close(reason, detail);
            }
          } finally {
            Threads.shared().execute(() -> closed.complete(detail));
          }
        });
  }
}
