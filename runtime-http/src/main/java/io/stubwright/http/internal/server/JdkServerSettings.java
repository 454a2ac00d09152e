package io.stubwright.http.internal.server;

import io.stubwright.http.internal.rules.HttpSettings;
import io.stubwright.internal.host.HostSettings;
import io.stubwright.internal.util.Options;
import java.time.Duration;

/** The checked options of a server on the JDK's. Immutable. */
public record JdkServerSettings(
    HostSettings host,
    HttpSettings http,
    int maxRequests,
    Duration readTimeout,
    Duration writeTimeout) {
  public JdkServerSettings {
    Options.positive("maxRequests", maxRequests);
    readTimeout = Options.positive("readTimeout", readTimeout);
    writeTimeout = Options.positive("writeTimeout", writeTimeout);
  }
}
