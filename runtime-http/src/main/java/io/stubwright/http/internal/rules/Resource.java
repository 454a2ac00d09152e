package io.stubwright.http.internal.rules;

import java.io.IOException;
import java.util.List;

/** What a path serves. Thread-safe. */
public interface Resource {
  List<String> READING = List.of("GET", "HEAD");

  /** The HTTP methods that it takes. */
  default List<String> methods() {
    return READING;
  }

  /** Whether no page may call it that DNS rebinding or a host's lax CORS could let through. */
  default boolean isStrictAboutOrigins() {
    return false;
  }

  /** Starts to serve, on the thread of arrival. It refuses by throwing {@link HttpFault}. */
  void serve(HttpCall call) throws IOException;
}
