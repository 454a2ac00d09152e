package io.stubwright.internal.auth;

import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcRemote;
import org.jspecify.annotations.Nullable;

/** An authenticator together with the challenge that tells a refused caller what to send. */
public record ChallengingAuthenticator(String challenge, RpcAuthenticator check)
    implements RpcAuthenticator {
  @Override
  public @Nullable RpcPrincipal authenticate(RpcRemote remote) throws Exception {
    return check.authenticate(remote);
  }

  /** A challenge with one parameter, such as {@code ApiKey header="X-Api-Key"}. */
  public static String challenge(String scheme, String parameter, String value) {
    return scheme + " " + parameter + "=\"" + value.replaceAll("[^!#-\\[\\]-~]", "?") + "\"";
  }
}
