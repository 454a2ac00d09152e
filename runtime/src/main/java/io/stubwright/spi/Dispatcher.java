package io.stubwright.spi;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The serving side of one service, as the processor writes it. Thread-safe. */
public interface Dispatcher {
  /** A call whose parameters are read, and which has not run yet. */
  @FunctionalInterface
  interface Invocation {
    /** Runs the user's method, and returns what it returned; null for {@code void}. */
    @Nullable Object invoke() throws Throwable;
  }

  /** The headers and cookies of the request or handshake that encloses a call. */
  interface Headers {
    /** The first value of the header, whatever its case. */
    @Nullable String header(String name);

    /** The value of the cookie. */
    @Nullable String cookie(String name);
  }

  /** The qualified name of the service interface. */
  String serviceName();

  /** The methods. A position in this list is what {@link #read} takes. */
  List<MethodSpec<?>> methods();

  /**
   * Reads the parameters of a call, and runs nothing: the rest of the message may yet be invalid.
   *
   * @param in stands at {@code params}: an object or an array, and an empty object if none came
   * @return null if {@code in} has faults
   */
  @Nullable Invocation read(int method, JsonReader in, Headers headers);

  /** The OpenRPC document of the service. */
  String openRpc();
}
