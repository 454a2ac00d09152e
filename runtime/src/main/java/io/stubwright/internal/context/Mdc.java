package io.stubwright.internal.context;

import io.stubwright.RpcThreadContext;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;
import org.slf4j.helpers.NOPMDCAdapter;

/** Carries SLF4J's diagnostic context. */
final class Mdc {
  private static final String PROVIDERS = "/META-INF/services/org.slf4j.spi.SLF4JServiceProvider";
  private static final String REQUEST_ID = "requestId";
  private static final String SECOND_REQUEST_ID = "rpcRequestId";

  /** Whether the logging provider keeps an MDC at all. */
  static final boolean IS_KEPT =
      mayHaveProvider() && !(MDC.getMDCAdapter() instanceof NOPMDCAdapter);

  private Mdc() {}

  static RpcThreadContext.Snapshot capture() {
    return of(MDC.getCopyOfContextMap());
  }

  static RpcThreadContext.Snapshot of(@Nullable Map<String, String> values) {
    return () -> {
      Map<String, String> before = MDC.getCopyOfContextMap();
      set(values);
      return () -> set(before);
    };
  }

  /** An application's own request id stays under its key. */
  static void putRequestId(String id) {
    MDC.put(MDC.get(REQUEST_ID) == null ? REQUEST_ID : SECOND_REQUEST_ID, id);
  }

  private static void set(@Nullable Map<String, String> values) {
    if (values == null || values.isEmpty()) {
      MDC.clear();
    } else {
      MDC.setContextMap(values);
    }
  }

  /** With no provider SLF4J prints a warning when it starts, which a clean run should not show. */
  private static boolean mayHaveProvider() {
    if (MDC.class.getModule().isNamed() || System.getProperty("slf4j.provider") != null) {
      return true;
    }
    try (InputStream providers = MDC.class.getResourceAsStream(PROVIDERS)) {
      return providers != null;
    } catch (IOException unknown) {
      return true;
    }
  }
}
