package io.stubwright;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who sent a message.
 *
 * @param refusal why the authenticator did not let them in, if it did not
 * @param credentialHeaders the names of the headers that the authenticator looked for
 */
record Identity(
    RpcRemote remote,
    RpcPrincipal principal,
    @Nullable Throwable refusal,
    List<String> credentialHeaders) {
  static final Identity UNKNOWN =
      new Identity(RpcRemote.UNKNOWN, RpcPrincipal.ANONYMOUS, null, List.of());
}
