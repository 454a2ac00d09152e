package io.stubwright.http.internal.client;

import io.stubwright.RpcHeaders;
import io.stubwright.internal.options.TransportSettings;
import java.net.CookieHandler;
import java.net.URI;
import java.time.Duration;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The options of an HTTP client.
 *
 * @param common those that every client has
 * @param http2 null if none was chosen
 * @param streamIdleTimeout null for no limit
 */
public record HttpClientSettings(
    URI uri,
    TransportSettings common,
    UnaryOperator<RpcHeaders> retryHeaders,
    @Nullable CookieHandler cookies,
    boolean gzipRequests,
    @Nullable Boolean http2,
    @Nullable Duration streamIdleTimeout) {}
