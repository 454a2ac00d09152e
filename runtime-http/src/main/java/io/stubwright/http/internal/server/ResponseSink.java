package io.stubwright.http.internal.server;

import io.stubwright.RpcHeaders;
import java.io.IOException;
import java.io.OutputStream;

/** Where a blocking host takes a response. It is used by one thread at a time. */
@FunctionalInterface
public interface ResponseSink {
  /**
   * Starts the response; called once.
   *
   * @param length of the body in bytes, or -1 if it is a stream of events
   * @return takes the body; it is flushed after each event, and closed when all is written
   */
  OutputStream start(int status, RpcHeaders headers, long length) throws IOException;
}
