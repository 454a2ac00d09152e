package io.stubwright.internal.server;

import io.stubwright.RpcDialect;
import io.stubwright.internal.auth.Identity;
import io.stubwright.internal.context.Restored;
import io.stubwright.internal.endpoint.Route;
import io.stubwright.internal.endpoint.Routes;
import io.stubwright.internal.wire.Control;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.Message;
import io.stubwright.internal.wire.MessageReader;
import io.stubwright.internal.wire.PartialResults;
import io.stubwright.internal.wire.Positions;
import io.stubwright.internal.wire.Refusal;
import io.stubwright.internal.wire.Slice;
import io.stubwright.spi.Dispatcher;
import io.stubwright.spi.JsonNodeCodec;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.MethodSpec;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * Reads one message, and has dispatchers decode the parameters of its calls within the memory
 * budget. As a rule that happens in passing, as the envelopes are read. Parameters are decoded
 * later if they come before {@code method}, if the caller may yet be refused, if their message
 * waits its turn, or if memory was short.
 */
public final class RequestReader
    implements MessageReader.Decoder, Dispatcher.Headers, LongConsumer {
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
  private static final byte[] UNREAD = {};

  private final MessageReader envelopes;
  private final Routes routes;
  private final RpcDialect dialect;
  private final Identity caller;
  private final MemoryLease memory;
  private byte[] bytes = UNREAD;

  /** Of what is decoded in passing. Most messages are too small to need one. */
  private MemoryLease.@Nullable Meter meter;

  /** The message read again with no decoding, once somebody has asked for parameters as a tree. */
  private @Nullable Message undecoded;

  RequestReader(
      MessageReader envelopes,
      Routes routes,
      RpcDialect dialect,
      Identity caller,
      MemoryLease memory) {
    this.envelopes = envelopes;
    this.routes = routes;
    this.dialect = dialect;
    this.caller = caller;
    this.memory = memory;
  }

  /** Called once. Bad input comes back as envelopes that have a problem. */
  public Message read(byte[] message) {
    bytes = message;
    // Decoding runs the application's constructors and codecs.
    try (Restored restored = caller.context().restore()) {
      boolean decodes = caller.refusal() == null && restored.failure() == null;
      return envelopes.read(message, decodes ? this : null);
    }
  }

  MemoryLease memory() {
    return memory;
  }

  /** As {@link #read}, but leaves all parameters to be decoded when their calls start. */
  public Message readUndecoded(byte[] message) {
    bytes = message;
    return envelopes.read(message, null);
  }

  @Override
  public void readMethod(JsonReader in, Envelope into) {
    routes.readName(in, into);
  }

  /** What serves a call: its method, its kind of subscription, or the handler for the unknown. */
  @Nullable Route<?> route(Envelope request) {
    Route<?> named = routes.find(request);
    return named == null ? routes.forUnknown(request) : named.forKind(request.params);
  }

  public boolean isServed(Envelope request) {
    return route(request) != null;
  }

  @Override
  public boolean decode(JsonReader in, Envelope into) {
    Route<?> route = routes.find(into);
    if (route == null
        || routes.isDecodedAfterAdmission(route)
        || isNeededAsSent(route.spec())
        || memory.isOverdrawn()) {
      return false;
    }
    in.startPaths();
    in.meter(this);
    into.decoded = true;
    into.invocation = readParams(route, in, false);
    if (into.invocation == null) {
      into.ownExtras().faults = in.faults();
    }
    if (meter != null) {
      meter.throwIfExceeded();
    }
    return true;
  }

  /** Whether the dialect looks into the parameters before the method's own code reads them. */
  private boolean isNeededAsSent(MethodSpec<?> method) {
    return Positions.spreadsVarargs(method, dialect)
        || (method.isStream() && PartialResults.areUsedBy(dialect))
        || (dialect.streams() != RpcDialect.Streams.PROGRESS
            && method.name().equals(Control.PROGRESS));
  }

  /** {@code padded} says that nulls stand for positions which did not come. */
  private Dispatcher.@Nullable Invocation readParams(
      Route<?> route, JsonReader in, boolean padded) {
    MethodSpec<?> method = route.spec();
    boolean mayHaveToken = method.isStream() && PartialResults.areUsedBy(dialect);
    in.tolerate(
        dialect.skipsUnknownParams() || mayHaveToken,
        dialect.nullMeansDefault() || padded ? method : null);
    return route.read(in, this);
  }

  @Override
  public void accept(long decodedBytes) {
    if (meter == null) {
      meter = memory.new Meter();
    }
    meter.accept(decodedBytes);
  }

  @Override
  public void discard() {
    if (meter != null) {
      meter.refund();
    }
  }

  /** The call, ready to run. Throws the error for invalid parameters, or for a lack of memory. */
  Dispatcher.Invocation invocation(Route<?> route, Envelope request, CallContext call) {
    if (request.invocation != null) {
      return request.invocation;
    }
    Map<String, List<String>> faults = request.extras().faults;
    if (faults != null) {
      throw Refusal.invalidParams(faults);
    }
    boolean spread = Positions.spreadsVarargs(route.spec(), dialect);
    Slice none = spread ? Slice.EMPTY_ARRAY : Slice.EMPTY_OBJECT;
    Slice arguments = route.arguments(Objects.requireNonNullElse(request.params, none));
    return decodeLate(
        spread ? Positions.fromWire(arguments, route.spec()) : arguments,
        call,
        in -> {
          Dispatcher.Invocation invocation = readParams(route, in, spread);
          if (invocation == null) {
            throw route.invalidParams(in.faults());
          }
          return invocation;
        });
  }

  /** The parameters as they were sent; a missing node if there were none. */
  JsonNode paramsAsTree(Envelope request, CallContext call) {
    Slice params = request.decoded ? undecodedParams(request.position) : request.params;
    return params == null
        ? MissingNode.getInstance()
        : decodeLate(params, call, JsonNodeCodec.INSTANCE::read);
  }

  private synchronized @Nullable Slice undecodedParams(int position) {
    if (undecoded == null) {
      undecoded = envelopes.read(bytes, null);
    }
    return undecoded.envelopes().get(position).params;
  }

  /** A notification has no reply to carry a refusal, so it waits for memory until its deadline. */
  private <T> T decodeLate(Slice params, CallContext call, Function<JsonReader, T> codec) {
    long needed = 0;
    boolean fits = !memory.isOverdrawn();
    while (true) {
      if (fits) {
        try {
          return decodeMetered(params, codec);
        } catch (MemoryLease.Exceeded exceeded) {
          needed = exceeded.reachedBytes;
        }
      }
      if (!memory.couldEverTake(needed) || !call.isNotification() || call.isCancelled()) {
        throw memory.refusal(needed);
      }
      LockSupport.parkNanos(POLL_NANOS);
      fits = memory.couldTakeNow(needed);
    }
  }

  private <T> T decodeMetered(Slice params, Function<JsonReader, T> codec) {
    MemoryLease.Meter own = memory.new Meter();
    JsonReader in = params.open();
    in.startPaths();
    in.meter(own);
    T value;
    try {
      value = codec.apply(in);
    } catch (RuntimeException failure) {
      // A user's codec may have turned the lack of memory into a fault of the value.
      own.throwIfExceeded();
      throw failure;
    }
    own.throwIfExceeded();
    return value;
  }

  @Override
  public @Nullable String header(String name) {
    return caller.headers().first(name).orElse(null);
  }

  @Override
  public @Nullable String cookie(String name) {
    return caller.headers().cookie(name).orElse(null);
  }
}
