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

  /** Starts to serve, on the thread of arrival. It refuses by throwing {@link HttpFault}. */
  void serve(HttpCall call) throws IOException;
}
