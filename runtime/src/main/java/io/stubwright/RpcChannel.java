package io.stubwright;

import io.stubwright.internal.host.Hosts;
import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.host.TopicGapListener;
import io.stubwright.internal.options.ClientOptions;
import io.stubwright.internal.options.TransportSettings;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.SerialExecutor;
import io.stubwright.internal.util.Threads;
import io.stubwright.internal.util.Timers;
import io.stubwright.spi.Caller;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * One side of a two-way connection: it serves an endpoint to the peer, and is a transport for calls
 * to the peer. Thread-safe; once open, only {@link #close} blocks.
 *
 * <p>To write a transport, implement {@link RpcLink}, open a channel on it, and call {@link
 * #receive}, {@link #written} and {@link #ended}. Those run no user code on the calling thread.
 */
public final class RpcChannel implements RpcTransports.Forwarding, AutoCloseable {
  static final Duration CLOSE_GRACE = Duration.ofSeconds(5);

  static {
    Hosts.testChannelsWith(RpcChannel::isIdle);
  }

  final RpcEndpoint endpoint;
  final RpcLimits limits;
  final ChannelSession session;
  final Outbound outbound;
  final OutgoingCalls outgoing;
  final IncomingCalls incoming;
  final Backlog backlog;
  final OpenWork openWork;
  private final RpcLink link;
  private final Inbox reader;
  private final Client client;

  /** Reads messages in arrival order, and never waits for a method. */
  private final Executor inbox = new SerialExecutor(Threads.urgent());

  private final AtomicBoolean over = new AtomicBoolean();
  private final CompletableFuture<String> closed = new CompletableFuture<>();
  private volatile @Nullable Runnable closeWhenIdle;

  private RpcChannel(Builder builder) {
    link = builder.link;
    endpoint = builder.endpoint != null ? builder.endpoint : RpcEndpoint.builder().build();
    TransportSettings settings = builder.options.settings(endpoint.limits);
    limits = settings.limits();
    RpcPrincipal principal =
        builder.principal != null ? builder.principal : endpoint.authenticate(builder.remote);
    session = new ChannelSession(this, endpoint.admission.identify(builder.remote, principal));
    backlog = new Backlog(limits.maxQueuedBytes(), endpoint.budget);
    openWork = new OpenWork(OpenWork.of(link));
    outbound = new Outbound(this, link, builder.format);
    reader =
        new Inbox(
            this, builder.format, link instanceof TopicGapListener listener ? listener : null);
    outgoing = new OutgoingCalls(this, builder.sentHeaders);
    incoming = new IncomingCalls(this);
    List<RpcClientInterceptor> interceptors = new ArrayList<>(endpoint.options.peerInterceptors);
    interceptors.addAll(settings.interceptors());
    client = new Client(outgoing, limits, interceptors);
  }

  /** For transports: starts a channel on a connection that is open. */
  public static Builder builder(RpcLink link) {
    return new Builder(link);
  }

  /**
   * Connects two endpoints in this JVM, through real bytes, and returns the client's side.
   *
   * @param callbacks serves the server's calls and topic deliveries
   */
  public static RpcChannel inProcess(RpcEndpoint server, RpcEndpoint callbacks) {
    return inProcess(server, callbacks, RpcHeaders.empty());
  }

  /**
   * As {@link #inProcess(RpcEndpoint, RpcEndpoint)}, with the headers of a handshake.
   *
   * @throws RpcException if the server's authenticator refuses them
   */
  public static RpcChannel inProcess(
      RpcEndpoint server, RpcEndpoint callbacks, RpcHeaders headers) {
    return LocalLink.connect(server, callbacks, headers);
  }

  /** The session that this side's methods see. */
  public RpcSession session() {
    return session;
  }

  /** Completes, with the reason in words, when the connection has ended. */
  public CompletableFuture<String> whenClosed() {
    return closed.copy();
  }

  @Override
  public Caller caller() {
    return client;
  }

  /**
   * Ends the connection. It blocks for up to five seconds while calls in flight, received
   * notifications, work after replies, disconnect hooks and the closers of the session end, and
   * logs what it gave up.
   */
  @Override
  public void close() {
    long deadline = System.nanoTime() + CLOSE_GRACE.toNanos();
    drain(RpcLink.CloseReason.NORMAL, "Closed", CLOSE_GRACE);
    closed.join();
    openWork.finish("A connection", deadline);
  }

  /**
   * Refuses new requests, unless a call of ours may need them, and ends the connection when the
   * calls in flight either way have ended, or when the grace is up. Streams that this side reads
   * are not waited for.
   */
  public void drain(RpcLink.CloseReason reason, String detail, Duration grace) {
    Future<?> timer = Timers.after(grace, () -> end(reason, detail));
    Futures.whenDone(closed, (why, failure) -> timer.cancel(false));
    inbox.execute(
        () -> {
          if (closeWhenIdle == null) {
            incoming.refuseNewRequests();
            closeWhenIdle = () -> end(reason, detail);
            closeIfIdle();
          }
        });
  }

  /**
   * For transports: takes one whole message. The array is the channel's from here on.
   *
   * @return completes when more is welcome. A transport that can stop reading should wait for it;
   *     with one that cannot, a peer that outruns {@link RpcLimits#maxQueuedBytes} is dropped.
   */
  public CompletableFuture<@Nullable Void> receive(byte[] message) {
    if (over.get()) {
      return Futures.done();
    }
    if (!backlog.add(message.length)) {
      dropFloodingPeer();
      return Futures.done();
    }
    MemoryLease memory = new MemoryLease(endpoint.budget);
    memory.enqueue(message);
    inbox.execute(
        () -> {
          try {
            reader.process(message, memory);
          } catch (RuntimeException | Error unexpected) {
            memory.release();
            fail(unexpected);
          }
        });
    return backlog.room();
  }

  /** For transports: {@link RpcLink#queuedBytes} has fallen. */
  public void written() {
    outbound.written();
  }

  /** For transports: the peer sends no more but still reads, so what it has asked is answered. */
  public void endOfInput(String why) {
    inbox.execute(() -> outgoing.failAll(why));
    inbox.execute(incoming::cancelWindowedStreams);
    drain(RpcLink.CloseReason.NORMAL, why, limits.callTimeout());
  }

  /** For transports: the connection is gone. Messages received before this still count. */
  public void ended(String why) {
    inbox.execute(() -> end(null, why));
  }

  /** A message is lost, as in a full heap. Only the end of the connection can tell its sender. */
  void fail(Throwable unexpected) {
    Log.error("Serving a message failed, so its connection is closed", unexpected);
    end(RpcLink.CloseReason.FAILURE, "A message could not be served");
  }

  void dropFloodingPeer() {
    end(RpcLink.CloseReason.LIMIT, "More than " + limits.maxQueuedBytes() + " bytes wait to run");
  }

  void closeIfIdle() {
    Runnable close = closeWhenIdle;
    if (close != null && isIdle()) {
      outbound.afterDeliveries(close);
    }
  }

  private boolean isIdle() {
    return incoming.isIdle() && outgoing.isIdle();
  }

  boolean isOver() {
    return over.get();
  }

  /**
   * Ends the channel now. The clean-up runs on the inbox, so that a caller may hold locks.
   *
   * @param reason null if the link is already gone
   */
  void end(RpcLink.@Nullable CloseReason reason, String detail) {
    if (over.getAndSet(true)) {
      return;
    }
    inbox.execute(
        () -> {
          session.leaveHub();
          outgoing.failAll(detail);
          incoming.end();
          outbound.end();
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

  /** Collects what a channel needs. For one thread. */
  public static final class Builder {
    private final RpcLink link;
    private final ClientOptions<Builder> options = new ClientOptions<>(this);
    private RpcRemote remote = RpcRemote.UNKNOWN;
    private boolean dialled;
    private RpcHeaders sentHeaders = RpcHeaders.empty();
    private RpcMessageFormat format = RpcMessageFormat.JSON;
    private @Nullable RpcEndpoint endpoint;
    private @Nullable RpcPrincipal principal;

    private Builder(RpcLink link) {
      this.link = link;
    }

    /** Sets what this side serves; by default only the {@code rpc.} methods. */
    public Builder endpoint(RpcEndpoint endpoint) {
      this.endpoint = endpoint;
      return this;
    }

    /** Sets what is known of the peer; by default nothing. */
    public Builder remote(RpcRemote remote) {
      this.remote = remote;
      return this;
    }

    /** Sets who the peer is. By default {@link #open} asks the endpoint's authenticator. */
    public Builder principal(RpcPrincipal principal) {
      this.principal = principal;
      return this;
    }

    /**
     * Says that this side opened the connection, with these headers in its handshake. The peer is
     * then not authenticated, and its calls do not wait for connect hooks, so that the hooks of
     * both sides can call each other. A call whose header or cookie argument is not among the
     * headers fails, since it has no other way to travel.
     */
    public Builder dialled(RpcHeaders headers) {
      dialled = true;
      principal = RpcPrincipal.ANONYMOUS;
      sentHeaders = headers;
      return this;
    }

    /** Sets the limits; by default they are the endpoint's. */
    public Builder limits(RpcLimits limits) {
      return options.limits(limits);
    }

    /** Adds an interceptor for calls to the peer. */
    public Builder interceptor(RpcClientInterceptor interceptor) {
      return options.interceptor(interceptor);
    }

    /** Sets how messages look on the wire; JSON text by default. */
    public Builder format(RpcMessageFormat format) {
      this.format = format;
      return this;
    }

    /**
     * Opens the channel and starts the connect hooks, which may send before this returns. It runs
     * the authenticator and the chooser of session ids on this thread.
     *
     * @throws RpcException if the authenticator refuses the peer
     */
    public RpcChannel open() {
      RpcChannel channel = new RpcChannel(this);
      channel.incoming.runConnectHooks(dialled);
      return channel;
    }
  }
}
