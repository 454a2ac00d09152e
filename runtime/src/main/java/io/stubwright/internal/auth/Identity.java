package io.stubwright.internal.auth;

import io.stubwright.RpcHeaders;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcRemote;
import io.stubwright.internal.context.CapturedContext;
import java.net.InetAddress;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who sent a message.
 *
 * @param refusal why the authenticator did not let them in, if it did not
 * @param credentialHeaders the names of the headers that the authenticator looked for
 * @param context the thread-locals of their request or handshake
 */
public record Identity(
    RpcRemote remote,
    RpcPrincipal principal,
    @Nullable Throwable refusal,
    List<String> credentialHeaders,
    CapturedContext context) {
  /** An anonymous caller that no transport has told us anything about. */
  public static final Identity UNKNOWN =
      new Identity(
          RpcRemote.of(RpcHeaders.empty()),
          RpcPrincipal.ANONYMOUS,
          null,
          List.of(),
          CapturedContext.NONE);

  public boolean isAnonymous() {
    return principal.getName().isEmpty();
  }

  public RpcHeaders headers() {
    return remote.headers();
  }

  /** What rate limits count this caller by. */
  String rateLimitKey() {
    if (!isAnonymous()) {
      return "principal:" + principal.getName();
    }
    byte[] address = remote.address().map(InetAddress::getAddress).orElse(new byte[0]);
    // One IPv6 customer holds a whole /64, and could take a new address for every call.
    return "address:" + HexFormat.of().formatHex(address, 0, Math.min(address.length, 8));
  }
}
