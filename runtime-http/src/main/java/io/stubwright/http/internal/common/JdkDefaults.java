package io.stubwright.http.internal.common;

/**
 * Settings that the JDK's HTTP classes take only from system properties, once for the whole JVM. A
 * value that the application has set is left alone.
 */
public final class JdkDefaults {
  private JdkDefaults() {}

  public static void forServer() {
    // Headers and body are written apart, and the second write would wait 40 ms for an ACK.
    setIfAbsent("sun.net.httpserver.nodelay", "true");
    // Past this many, 200 unless set, a connection is closed unannounced and its next call fails.
    setIfAbsent("sun.net.httpserver.maxIdleConnections", "10000");
    // jdk.httpserver.maxConnections stays unset: some broken connections are counted for ever, so
    // a limit could in time shut every server of the JVM. The server itself bounds those that
    // cost a thread.
  }

  public static void forClient() {
    // Under the 30 s after which the JDK's server closes one, perhaps just as a call goes out.
    setIfAbsent("jdk.httpclient.keepalive.timeout", "20");
  }

  private static void setIfAbsent(String property, String value) {
    if (System.getProperty(property) == null) {
      System.setProperty(property, value);
    }
  }
}
