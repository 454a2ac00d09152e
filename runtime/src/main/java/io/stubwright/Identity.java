package io.stubwright;

import org.jspecify.annotations.Nullable;

/**
 * Who sent a message.
 *
 * @param refusal why the authenticator did not let them in, if it did not
 */
record Identity(RpcRemote remote, RpcPrincipal principal, @Nullable Throwable refusal) {
  static final Identity UNKNOWN = new Identity(RpcRemote.UNKNOWN, RpcPrincipal.ANONYMOUS, null);
}
