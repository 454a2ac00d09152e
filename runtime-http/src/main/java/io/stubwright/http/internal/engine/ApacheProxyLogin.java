package io.stubwright.http.internal.engine;

import java.security.Principal;
import org.apache.hc.client5.http.auth.AuthChallenge;
import org.apache.hc.client5.http.auth.AuthScheme;
import org.apache.hc.client5.http.auth.CredentialsProvider;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.HttpRequest;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.jspecify.annotations.Nullable;

/** Puts a ready-made {@code Proxy-Authorization} on the request for a tunnel. */
final class ApacheProxyLogin implements AuthScheme {
  private final String header;

  ApacheProxyLogin(String header) {
    this.header = header;
  }

  @Override
  public String generateAuthResponse(HttpHost host, HttpRequest request, HttpContext context) {
    return header;
  }

  @Override
  public String getName() {
    return "Given";
  }

  @Override
  public boolean isConnectionBased() {
    return false;
  }

  @Override
  public void processChallenge(AuthChallenge challenge, HttpContext context) {}

  @Override
  public boolean isChallengeComplete() {
    return true;
  }

  @Override
  public boolean isResponseReady(HttpHost host, CredentialsProvider logins, HttpContext context) {
    return true;
  }

  @Override
  public @Nullable String getRealm() {
    return null;
  }

  @Override
  public @Nullable Principal getPrincipal() {
    return null;
  }
}
