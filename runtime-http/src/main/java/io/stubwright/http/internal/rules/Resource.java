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

  /** Blocks until the response is sent, or throws {@link HttpFault} before it has started. */
  void serve(HttpCall call) throws IOException;
}
