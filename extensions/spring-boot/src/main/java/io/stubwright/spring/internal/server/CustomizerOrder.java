package io.stubwright.spring.internal.server;

import org.springframework.core.Ordered;

/** When the starter's own customizers run: in this order, and before the application's. */
public final class CustomizerOrder {
  /** First, so that a call's span is current in every interceptor. */
  public static final int METRICS = Ordered.HIGHEST_PRECEDENCE;

  /** Before the beans, so that an authenticator bean replaces Spring Security's. */
  public static final int SECURITY = METRICS + 1;

  /** After security, whose interceptor gives a denial its code. */
  public static final int DOCUMENT_GUARD = SECURITY + 1;

  public static final int PROPERTIES_AND_BEANS = DOCUMENT_GUARD + 1;

  /** After the beans, one of which may carry the same thread-locals without copying them. */
  public static final int THREAD_CONTEXTS = PROPERTIES_AND_BEANS + 1;

  private CustomizerOrder() {}
}
