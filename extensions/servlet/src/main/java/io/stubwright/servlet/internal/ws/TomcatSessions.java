package io.stubwright.servlet.internal.ws;

import jakarta.websocket.Session;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What Tomcat's sessions offer beyond Jakarta WebSocket. Other containers ignore its properties.
 * Its two methods are looked up once, since its jars cannot stand beside the API's in a module.
 */
final class TomcatSessions {
  private static final String PREFIX = "org.apache.tomcat.websocket.";
  private static final String BLOCKING_SEND_TIMEOUT = PREFIX + "BLOCKING_SEND_TIMEOUT";
  private static final @Nullable Reading READING = findReading();

  private record Reading(Class<?> type, MethodHandle suspend, MethodHandle resume) {}

  private TomcatSessions() {}

  private static @Nullable Reading findReading() {
    try {
      Class<?> type = Class.forName(PREFIX + "WsSession");
      MethodType plain = MethodType.methodType(void.class);
      return new Reading(
          type,
          MethodHandles.publicLookup().findVirtual(type, "suspend", plain),
          MethodHandles.publicLookup().findVirtual(type, "resume", plain));
    } catch (ReflectiveOperationException | LinkageError anotherContainer) {
      return null;
    }
  }

  static boolean canSuspend(Session session) {
    return READING != null && READING.type().isInstance(session);
  }

  static void suspend(Session session) {
    invoke(Objects.requireNonNull(READING).suspend(), session);
  }

  static void resume(Session session) {
    invoke(Objects.requireNonNull(READING).resume(), session);
  }

  private static void invoke(MethodHandle method, Session session) {
    try {
      method.invoke(session);
    } catch (RuntimeException | Error unchecked) {
      throw unchecked;
    } catch (Throwable undeclared) {
      throw new IllegalStateException(undeclared);
    }
  }

  /**
   * Sets how long a ping or pong may wait for room; Tomcat's 20 seconds would drop a slow reader.
   * There must be a limit, because closing the session does not wake the thread that waits.
   */
  static void pingWithin(Session session, Duration patience) {
    session.getUserProperties().put(BLOCKING_SEND_TIMEOUT, patience.toMillis());
  }

  /** Sets the time to send the close frame, and the time for the peer to answer it. */
  static void closeWithin(Session session, Duration patience) {
    Map<String, Object> properties = session.getUserProperties();
    pingWithin(session, patience);
    properties.put(PREFIX + "ABNORMAL_SESSION_CLOSE_SEND_TIMEOUT", patience.toMillis());
    properties.put(PREFIX + "SESSION_CLOSE_TIMEOUT", patience.toMillis());
  }
}
