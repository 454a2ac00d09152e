package io.stubwright.stdio;

import io.stubwright.RpcChannel;
import io.stubwright.RpcClientInterceptor;
import io.stubwright.RpcDialect;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcLimits;
import io.stubwright.RpcMessageFormat;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcRemote;
import io.stubwright.RpcSession;
import io.stubwright.RpcTransports;
import io.stubwright.internal.host.Hosts;
import io.stubwright.internal.options.ClientOptions;
import io.stubwright.internal.options.TransportSettings;
import io.stubwright.internal.overlay.Overlay;
import io.stubwright.spi.Caller;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A two-way connection over a pair of byte streams. Both sides are alike: each serves an endpoint
 * and is a transport for calls to the other.
 *
 * <pre>{@code RpcStdio.builder().endpoint(endpoint).serve()}</pre>
 *
 * <p>When the input ends, what was asked is still answered, and then the output is closed.
 *
 * <p>Thread-safe. It owns its streams, and has a daemon thread for each.
 */
public final class RpcStdio implements RpcTransports.Forwarding, AutoCloseable {
  /** How messages are marked off from each other. Both sides must agree. */
  public enum Framing {
    /** Each has a {@code Content-Length} header, as in the Language Server Protocol. */
    CONTENT_LENGTH,
    /** Each is one line, as in the Model Context Protocol. */
    LINES,
    /** Each is a JSON value, with nothing or white space between them, as on geth's IPC socket. */
    JSON_VALUES
  }

  private final RpcChannel channel;
  private final StreamConnection connection;

  private RpcStdio(RpcChannel channel, StreamConnection connection) {
    this.channel = channel;
    this.connection = connection;
  }

  /**
   * Starts describing a connection on this process's standard input and output. Opening it points
   * {@link System#out} at standard error for good, so that no print can corrupt a message.
   */
  public static Builder builder() {
    return new Builder(Streams::standard);
  }

  /** Starts describing a connection on any two streams. */
  public static Builder builder(InputStream in, OutputStream out) {
    return new Builder(() -> new Streams(in, out, null));
  }

  /**
   * Starts describing a connection to a child process, whose standard error, unless redirected, is
   * copied to this process's. When the connection has ended the child has two seconds to exit, and
   * is then stopped.
   */
  public static Builder builder(Process child) {
    return new Builder(() -> Streams.of(child));
  }

  /** The session that this side's methods see. */
  public RpcSession session() {
    return channel.session();
  }

  /**
   * Completes, with the reason in words, when all is written and a child has exited. It first waits
   * up to five seconds for notifications, work after replies, disconnect hooks and closers.
   */
  public CompletableFuture<String> whenClosed() {
    return connection.finished.copy();
  }

  @Override
  public Caller caller() {
    return channel.caller();
  }

  /**
   * Ends the connection. It blocks for up to five seconds while calls in flight end, for up to five
   * more while what is queued is written, and until a child has exited. If the input has ended, a
   * peer that goes on reading has as long as the call time-out.
   */
  @Override
  public void close() {
    channel.close();
    connection.closed.join();
  }

  /** Collects the options of a connection, which {@link #open} checks. For one thread. */
  public static final class Builder {
    private final Supplier<Streams> streams;
    private final ClientOptions<Builder> options = new ClientOptions<>(this);
    private @Nullable Framing framing;
    private RpcMessageFormat format = RpcMessageFormat.JSON;
    private @Nullable RpcEndpoint endpoint;
    private @Nullable RpcPrincipal principal;

    private Builder(Supplier<Streams> streams) {
      this.streams = streams;
    }

    /** Sets what this side serves; by default only the {@code rpc.} methods. */
    public Builder endpoint(RpcEndpoint endpoint) {
      this.endpoint = endpoint;
      return this;
    }

    /**
     * Sets the framing; by default {@link Framing#CONTENT_LENGTH}, and {@link Framing#LINES} for an
     * endpoint that {@code RpcMcp} has made.
     */
    public Builder framing(Framing framing) {
      this.framing = framing;
      return this;
    }

    /** Sets how messages look; JSON text by default. A binary format needs lengths. */
    public Builder format(RpcMessageFormat format) {
      this.format = format;
      return this;
    }

    /** Says who the peer is. By default the endpoint's authenticator is asked, with no headers. */
    public Builder principal(RpcPrincipal principal) {
      this.principal = principal;
      return this;
    }

    /** Sets the bounds of the protocol; by default those of the {@link #endpoint}. */
    public Builder limits(RpcLimits limits) {
      return options.limits(limits);
    }

    /**
     * Sets the conventions on the wire, which the {@link #endpoint} then follows too. By default
     * they are that endpoint's.
     */
    public Builder dialect(RpcDialect dialect) {
      return options.dialect(dialect);
    }

    /** Sets how long a call may take; by default as the limits say, which is 60 seconds. */
    public Builder timeout(Duration timeout) {
      return options.timeout(timeout);
    }

    /** Adds an interceptor for calls to the peer; the first that is added is the outermost. */
    public Builder interceptor(RpcClientInterceptor interceptor) {
      return options.interceptor(interceptor);
    }

    /**
     * Starts reading and writing, and does not wait for the peer. If it throws, the streams are
     * left as they were.
     *
     * @throws IllegalArgumentException if an option is not valid
     * @throws RpcException if the endpoint's authenticator refuses the peer
     */
    public RpcStdio open() {
      RpcEndpoint served = endpoint != null ? endpoint : RpcEndpoint.builder().build();
      Framing used = framing != null ? framing : defaultFraming(served);
      if (used != Framing.CONTENT_LENGTH && format.isBinary()) {
        throw new IllegalArgumentException("A binary format needs Framing.CONTENT_LENGTH");
      }
      TransportSettings settings = options.settings(served);
      RpcLimits bounds = settings.limits();
      StreamLink link = new StreamLink();
      RpcChannel.Builder builder =
          RpcChannel.builder(link)
              .endpoint(served)
              .limits(bounds)
              .dialect(settings.dialect())
              .format(format);
      builder.principal(
          principal != null ? principal : served.authenticate(RpcRemote.of(RpcHeaders.empty())));
      settings.interceptors().forEach(builder::interceptor);
      // Before the connect hooks start, which may print.
      Streams both = streams.get();
      RpcChannel channel = builder.open();
      Framer framer =
          switch (used) {
            case CONTENT_LENGTH -> new ContentLengthFramer();
            case LINES -> new LineFramer();
            case JSON_VALUES -> new ValueFramer();
          };
      StreamConnection connection = new StreamConnection(both, framer, link, channel);
      connection.start(bounds, settings.dialect(), format);
      return new RpcStdio(channel, connection);
    }

    private static Framing defaultFraming(RpcEndpoint served) {
      Overlay overlay = Hosts.overlay(served);
      return overlay != null && overlay.isFramedByLines() ? Framing.LINES : Framing.CONTENT_LENGTH;
    }

    /** Opens the connection, and blocks until it has ended and all is written. */
    public void serve() {
      open().whenClosed().join();
    }
  }
}
