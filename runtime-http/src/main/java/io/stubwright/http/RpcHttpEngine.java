package io.stubwright.http;

import io.stubwright.http.internal.client.HttpEngine;
import io.stubwright.http.internal.engine.ApacheEngine;
import io.stubwright.http.internal.engine.JdkEngine;

/**
 * The library that moves an {@link RpcHttpClient}'s bytes. Retries, time-outs, limits and all other
 * options work alike on each. Immutable.
 */
public final class RpcHttpEngine {
  private static final RpcHttpEngine JDK = new RpcHttpEngine(false);
  private static final RpcHttpEngine APACHE = new RpcHttpEngine(true);

  private final boolean apache;

  private RpcHttpEngine(boolean apache) {
    this.apache = apache;
  }

  /** The default: {@code java.net.http}, which needs no dependency and speaks HTTP/2. */
  public static RpcHttpEngine jdk() {
    return JDK;
  }

  /**
   * Apache HttpClient 5.5 or later, which is faster and speaks HTTP/1.1. Add {@code
   * org.apache.httpcomponents.client5:httpclient5} to your dependencies.
   */
  public static RpcHttpEngine apache() {
    return APACHE;
  }

  HttpEngine open(HttpEngine.Settings settings) {
    if (!apache) {
      return new JdkEngine(settings);
    }
    try {
      return ApacheEngine.open(settings);
    } catch (LinkageError missing) {
      throw new IllegalStateException(
          "RpcHttpEngine.apache() needs org.apache.httpcomponents.client5:httpclient5, 5.5 or"
              + " later. On the module path, also require org.apache.httpcomponents.client5.httpclient5",
          missing);
    }
  }
}
