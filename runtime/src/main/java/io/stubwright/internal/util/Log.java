package io.stubwright.internal.util;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The library's log. Logging starts with the first line, so a clean run never waits for it. */
public final class Log {
  private Log() {}

  public static void error(String message, Throwable cause) {
    Lazy.LOGGER.error(message, cause);
  }

  public static void warn(String message) {
    Lazy.LOGGER.warn(message);
  }

  public static void debug(String message) {
    Lazy.LOGGER.debug(message);
  }

  /** Runs code whose failure has no caller to go to. */
  public static void guard(String what, Runnable code) {
    try {
      code.run();
    } catch (Throwable failure) {
      error(what + " failed", failure);
    }
  }

  private static final class Lazy {
    static final Logger LOGGER = LoggerFactory.getLogger("io.stubwright");
  }
}
