package io.stubwright.internal.channel;

import io.stubwright.RpcClientInterceptor;
import io.stubwright.RpcDialect;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcLimits;
import io.stubwright.RpcMessageFormat;
import io.stubwright.internal.auth.Identity;
import java.util.List;

/**
 * What a transport says about one connection.
 *
 * @param dialled whether this side opened it
 * @param lendsReader see {@link io.stubwright.internal.host.LendsReader}
 * @param sentHeaders those that this side sent in its handshake
 * @param interceptors for calls to the peer, inside the endpoint's own
 */
public record ConnectionSettings(
    Identity peer,
    boolean dialled,
    boolean lendsReader,
    RpcHeaders sentHeaders,
    RpcLimits limits,
    RpcDialect dialect,
    RpcMessageFormat format,
    List<RpcClientInterceptor> interceptors) {}
