package io.stubwright.internal.value;

import java.io.IOException;
import java.net.InetAddress;
import java.net.MalformedURLException;
import java.net.Proxy;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import org.jspecify.annotations.Nullable;

/** Makes URLs. An ordinary one looks its host up in {@code equals} and {@code hashCode}. */
public final class Urls {
  private Urls() {}

  /**
   * Parses the text.
   *
   * @param hashed whether it will be hashed, and so must compare its host by name
   */
  public static URL parse(String text, boolean hashed) {
    try {
      URL ordinary = new URL(text);
      return hashed ? new URL(null, text, new ByHostName(ordinary)) : ordinary;
    } catch (MalformedURLException malformed) {
      throw new IllegalArgumentException(malformed);
    }
  }

  /** Leaves all but the host's address to the ordinary URL's own handler. */
  private static final class ByHostName extends URLStreamHandler {
    private final int defaultPort;

    ByHostName(URL ordinary) {
      this.defaultPort = ordinary.getDefaultPort();
    }

    @Override
    protected @Nullable InetAddress getHostAddress(URL url) {
      return null;
    }

    @Override
    protected int getDefaultPort() {
      return defaultPort;
    }

    @Override
    protected URLConnection openConnection(URL url) throws IOException {
      return new URL(url.toExternalForm()).openConnection();
    }

    @Override
    protected URLConnection openConnection(URL url, Proxy proxy) throws IOException {
      return new URL(url.toExternalForm()).openConnection(proxy);
    }
  }
}
