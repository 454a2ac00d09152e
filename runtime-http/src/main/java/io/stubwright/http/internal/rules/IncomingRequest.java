package io.stubwright.http.internal.rules;

import io.stubwright.RpcRemote;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP request, as a host hands it over.
 *
 * @param rawQuery as it was sent, without the question mark; null if there is none
 * @param body as it was sent, less any transfer coding; it is not closed
 */
public record IncomingRequest(
    String method, @Nullable String rawQuery, RpcRemote remote, InputStream body) {}
