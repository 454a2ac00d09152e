package io.stubwright.http.internal.engine;

import io.stubwright.http.internal.client.HttpEngine;
import java.net.URI;
import java.security.NoSuchAlgorithmException;
import javax.net.ssl.SSLContext;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.config.TlsConfig;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http2.HttpVersionPolicy;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;

/** A client's options in Apache's terms, for both of its clients. */
final class ApacheSettings {
  /** By default Apache takes response headers of any size. */
  static final Http1Config HTTP_1 =
      Http1Config.custom().setMaxLineLength(65_536).setMaxHeaderCount(256).build();

  /** No login, redirect or upgrade happens unasked, and inflating is ours, which bounds it. */
  static final RequestConfig REQUESTS =
      RequestConfig.custom()
          .setAuthenticationEnabled(false)
          .setRedirectsEnabled(false)
          .setContentCompressionEnabled(false)
          .setProtocolUpgradeEnabled(false)
          // Version 5.5.0 would else keep the time-out of the TLS handshake for every read.
          .setResponseTimeout(Timeout.DISABLED)
          .build();

  /**
   * Nobody reads an idle connection of the classic client, so nobody sees the server close it. To
   * look takes a millisecond, which is spent only on one that has rested for so long.
   */
  private static final TimeValue CHECKED_AFTER = TimeValue.ofMilliseconds(250);

  final HttpEngine.Settings given;

  /** In ASCII, since Apache sends other characters as question marks. */
  final URI uri;

  final HttpHost target;
  final String pathAndQuery;
  final boolean needsLookUp;

  ApacheSettings(HttpEngine.Settings given) {
    this.given = given;
    uri = URI.create(given.uri().toASCIIString());
    target = HttpHost.create(uri);
    String path = uri.getRawPath().isEmpty() ? "/" : uri.getRawPath();
    pathAndQuery = uri.getRawQuery() == null ? path : path + "?" + uri.getRawQuery();
    needsLookUp = given.needsLookUp();
  }

  ConnectionConfig.Builder connections() {
    return ConnectionConfig.custom().setConnectTimeout(connectTimeout());
  }

  ConnectionConfig blockingConnections() {
    return connections().setValidateAfterInactivity(CHECKED_AFTER).build();
  }

  TlsConfig handshakes() {
    return TlsConfig.custom()
        .setHandshakeTimeout(connectTimeout())
        .setVersionPolicy(HttpVersionPolicy.FORCE_HTTP_1)
        .build();
  }

  private Timeout connectTimeout() {
    // To Apache, zero means none.
    return Timeout.ofMilliseconds(
        Math.min(Math.max(1, given.connectTimeout().toMillis()), Integer.MAX_VALUE));
  }

  ApacheTls tls() {
    SSLContext chosen = given.tls();
    try {
      return new ApacheTls(chosen != null ? chosen : SSLContext.getDefault());
    } catch (NoSuchAlgorithmException broken) {
      throw new IllegalStateException("The JVM has no default TLS context", broken);
    }
  }
}
