package io.stubwright.http.internal.engine;

/** What the client must know of the JDK that it runs on. */
final class JdkVersions {
  private JdkVersions() {}

  /**
   * Whether its HTTP/2 client lets requests in flight finish after a GOAWAY, which nginx sends
   * every 1,000 requests. That is JDK-8335181, fixed in 24 and backported to 21.0.8 and 17.0.17.
   */
  static boolean survivesGoAway(Runtime.Version jdk) {
    return jdk.feature() >= 24
        || (jdk.feature() == 21 && jdk.update() >= 8)
        || (jdk.feature() == 17 && jdk.update() >= 17);
  }
}
