package io.stubwright.servlet.internal.http;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

/** The request that the servlet is handing over on this thread, for thread contexts to capture. */
public final class ArrivingRequest {
  static final ThreadLocal<@Nullable HttpServletRequest> CURRENT = new ThreadLocal<>();

  private ArrivingRequest() {}

  /** Null outside the servlet. */
  public static @Nullable HttpServletRequest get() {
    return CURRENT.get();
  }
}
