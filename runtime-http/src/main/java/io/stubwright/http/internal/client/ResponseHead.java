package io.stubwright.http.internal.client;

import io.stubwright.RpcHeaders;
import org.jspecify.annotations.Nullable;

/** The status and headers of a response, as an engine holds them. */
public interface ResponseHead {
  int status();

  /** The first value of that header. */
  @Nullable String header(String name);

  /** All headers. Few callers ask, so they are copied on demand. */
  RpcHeaders headers();
}
