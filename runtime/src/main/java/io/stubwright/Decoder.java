package io.stubwright;

import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.MessageReader;
import io.stubwright.internal.wire.Slice;
import io.stubwright.spi.Dispatcher;
import io.stubwright.spi.JsonReader;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Has dispatchers read the parameters of one message's calls, within the memory budget. */
final class Decoder implements MessageReader.ParamsDecoder, Dispatcher.Headers, LongConsumer {
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  private final Routes routes;
  private final RpcHeaders headers;
  private final MemoryLease memory;

  /** Of what is decoded in passing. Most messages are too small to need one. */
  private MemoryLease.@Nullable Meter meter;

  Decoder(Routes routes, RpcHeaders headers, MemoryLease memory) {
    this.routes = routes;
    this.headers = headers;
    this.memory = memory;
  }

  @Override
  public String readMethod(JsonReader in) {
    return routes.readName(in);
  }

  @Override
  public boolean decode(String method, JsonReader in, Envelope into) {
    Route<?> route = routes.find(method);
    if (route == null || routes.isDecodedAfterAdmission(route) || memory.isOverdrawn()) {
      return false;
    }
    in.startPaths();
    in.meter(this);
    into.invocation = route.dispatcher().read(route.index(), in, this);
    into.faults = into.invocation == null ? in.faults() : null;
    if (meter != null) {
      meter.throwIfExceeded();
    }
    return true;
  }

  @Override
  public void accept(long bytes) {
    if (meter == null) {
      meter = memory.new Meter();
    }
    meter.accept(bytes);
  }

  @Override
  public void discard() {
    if (meter != null) {
      meter.refund();
    }
  }

  /**
   * The call, decoded now if it was not in passing. Throws the error for invalid parameters, or for
   * a lack of memory.
   */
  Dispatcher.Invocation invocation(Route<?> route, ServerCall call) {
    Envelope request = call.request;
    if (request.invocation != null) {
      return request.invocation;
    }
    if (request.faults != null) {
      throw Refusal.invalidParams(request.faults);
    }
    long needed = 0;
    boolean fits = !memory.isOverdrawn();
    while (true) {
      if (fits) {
        try {
          return decodeNow(route, request);
        } catch (MemoryLease.Exceeded exceeded) {
          needed = exceeded.reachedBytes;
        }
      }
      if (!memory.couldEverAdd(needed) || !call.mayWaitForMemory()) {
        throw memory.refusal(needed);
      }
      LockSupport.parkNanos(POLL_NANOS);
      fits = memory.couldAddNow(needed);
    }
  }

  private Dispatcher.Invocation decodeNow(Route<?> route, Envelope request) {
    MemoryLease.Meter own = memory.new Meter();
    JsonReader in = Objects.requireNonNullElse(request.params, Slice.EMPTY_OBJECT).open();
    in.startPaths();
    in.meter(own);
    Dispatcher.Invocation invocation = route.dispatcher().read(route.index(), in, this);
    own.throwIfExceeded();
    if (invocation == null) {
      throw Refusal.invalidParams(in.faults());
    }
    return invocation;
  }

  @Override
  public @Nullable String header(String name) {
    return headers.find(name);
  }

  @Override
  public @Nullable String cookie(String name) {
    return headers.cookie(name).orElse(null);
  }
}
