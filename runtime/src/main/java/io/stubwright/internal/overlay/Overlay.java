package io.stubwright.internal.overlay;

import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.Translation;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A protocol whose requests stand for calls of an endpoint's methods. An endpoint that has one
 * serves only what it translates, and takes no batches. Thread-safe.
 */
public interface Overlay {
  /** The methods of the protocol itself. */
  Set<String> ownMethods();

  /**
   * Says what a valid request or notification stands for. It runs before the caller is let in, on
   * the thread that reads, so it neither blocks nor runs the application's code.
   *
   * @return null if the protocol has no such method
   */
  @Nullable Translation translate(Envelope request);

  /** Whether on byte streams each message is one line, with no header. */
  boolean isFramedByLines();

  /** Takes the endpoint's challenge, for the status 401. */
  HttpBinding overHttp(String challenge);
}
