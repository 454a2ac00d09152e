package io.stubwright;

import org.jspecify.annotations.Nullable;

/** An authenticator together with the challenge that tells a refused caller what to send. */
record ChallengingAuthenticator(String challenge, RpcAuthenticator check)
    implements RpcAuthenticator {
  @Override
  public @Nullable RpcPrincipal authenticate(RpcRemote remote) throws Exception {
    return check.authenticate(remote);
  }

  /** A challenge with one parameter, such as {@code ApiKey header="X-Api-Key"}. */
  static String challenge(String scheme, String parameter, String value) {
    return scheme + " " + parameter + "=\"" + value.replaceAll("[^!#-\\[\\]-~]", "?") + "\"";
  }
}
