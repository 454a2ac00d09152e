package io.stubwright;

import io.stubwright.internal.channel.Connection;
import io.stubwright.internal.channel.ConnectionSettings;
import io.stubwright.internal.channel.LocalLink;
import io.stubwright.internal.client.Carrier;
import io.stubwright.internal.host.Hosts;
import io.stubwright.internal.host.LendsReader;
import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.options.ClientOptions;
import io.stubwright.internal.options.TransportSettings;
import io.stubwright.spi.Caller;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One side of a two-way connection: it serves an endpoint to the peer, and is a transport for calls
 * to the peer. Thread-safe; once open, only {@link #close} blocks.
 *
 * <p>To write a transport, implement {@link RpcLink}, open a channel on it, and call {@link
 * #receive}, {@link #written} and {@link #ended}. Those run no user code on the calling thread.
 */
public final class RpcChannel implements RpcTransports.Forwarding, AutoCloseable {
  static {
    Hosts.testChannelsWith(channel -> channel.connection.isIdle());
  }

  private final Connection connection;

  private RpcChannel(Builder builder) {
    RpcEndpoint endpoint =
        builder.endpoint != null ? builder.endpoint : RpcEndpoint.builder().build();
    TransportSettings options = builder.options.settings(endpoint);
    RpcPrincipal principal =
        builder.principal != null ? builder.principal : endpoint.authenticate(builder.remote);
    ConnectionSettings settings =
        new ConnectionSettings(
            builder.dialled
                ? endpoint.engine.identifyServer(builder.remote, principal)
                : endpoint.engine.identify(builder.remote, principal),
            builder.dialled,
            builder.link instanceof LendsReader,
            builder.sentHeaders,
            options.limits(),
            options.dialect(),
            builder.format,
            options.interceptors());
    connection =
        new Connection(
            builder.link,
            settings,
            endpoint.engine,
            endpoint.sessionSettings,
            endpoint.hub().local,
            this);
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
    return inProcess(server, callbacks, headers, callbacks.dialect());
  }

  /**
   * As {@link #inProcess(RpcEndpoint, RpcEndpoint, RpcHeaders)}, with this dialect on the client's
   * side in place of that of {@code callbacks}.
   */
  public static RpcChannel inProcess(
      RpcEndpoint server, RpcEndpoint callbacks, RpcHeaders headers, RpcDialect dialect) {
    OpenWork ofBothSides = new OpenWork();
    LocalLink down = new LocalLink(ofBothSides);
    LocalLink up = new LocalLink(ofBothSides);
    RpcChannel serverSide = builder(down).endpoint(server).remote(RpcRemote.of(headers)).open();
    RpcChannel clientSide =
        builder(up).endpoint(callbacks).dialect(dialect).dialled(headers).open();
    down.join(serverSide.connection, clientSide.connection);
    up.join(clientSide.connection, serverSide.connection);
    return clientSide;
  }

  /** The session that this side's methods see. */
  public RpcSession session() {
    return connection.session();
  }

  /** Completes, with the reason in words, when the connection has ended. */
  public CompletableFuture<String> whenClosed() {
    return connection.whenClosed();
  }

  @Override
  public Caller caller() {
    return connection.client();
  }

  /**
   * Ends the connection. It blocks for up to five seconds while calls in flight, received
   * notifications, work after replies, disconnect hooks and the closers of the session end, and
   * logs what it gave up.
   */
  @Override
  public void close() {
    connection.close();
  }

  /**
   * Refuses new requests, unless a call of ours may need them, and ends the connection when the
   * calls in flight either way have ended, or when the grace is up. Streams that this side reads
   * are not waited for.
   */
  public void drain(RpcLink.CloseReason reason, String detail, Duration grace) {
    connection.drain(reason, detail, grace);
  }

  /**
   * For transports: takes one whole message. The array is the channel's from here on.
   *
   * @return completes when more is welcome. A transport that can stop reading should wait for it;
   *     with one that cannot, a peer that outruns {@link RpcLimits#maxQueuedBytes} is dropped.
   */
  public CompletableFuture<@Nullable Void> receive(byte[] message) {
    return connection.receive(message);
  }

  /** For transports: {@link RpcLink#queuedBytes} has fallen. */
  public void written() {
    connection.written();
  }

  /** For transports: the peer sends no more but still reads, so what it has asked is answered. */
  public void endOfInput(String why) {
    connection.endOfInput(why);
  }

  /** For transports: the connection is gone. Messages received before this still count. */
  public void ended(String why) {
    connection.ended(why);
  }

  Carrier carrier() {
    return connection.carrier();
  }

  /** Collects what a channel needs. For one thread. */
  public static final class Builder {
    private final RpcLink link;
    private final ClientOptions<Builder> options = new ClientOptions<>(this);
    private RpcRemote remote = RpcRemote.of(RpcHeaders.empty());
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

    /**
     * Sets the conventions on the wire, also for what this side serves; by default the endpoint's.
     */
    public Builder dialect(RpcDialect dialect) {
      return options.dialect(dialect);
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
      channel.connection.start();
      return channel;
    }
  }
}
