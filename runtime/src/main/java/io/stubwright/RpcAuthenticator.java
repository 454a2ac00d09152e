package io.stubwright;

import io.stubwright.internal.auth.ChallengingAuthenticator;
import io.stubwright.internal.auth.KnownSecrets;
import io.stubwright.internal.wire.Refusal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns a request's headers into a principal. It runs once for each HTTP request or connection, on
 * many threads at once, and may block.
 */
@FunctionalInterface
public interface RpcAuthenticator {
  /**
   * Finds who is calling. Returning null refuses the caller as unauthenticated, and so does an
   * {@link RpcException} with its own code, such as {@link RpcException#FORBIDDEN}. Any other
   * exception is logged, and refuses the caller with an internal error.
   *
   * @return the caller, or {@link RpcPrincipal#ANONYMOUS} to leave the decision to the rules
   */
  @Nullable RpcPrincipal authenticate(RpcRemote remote) throws Exception;

  /**
   * What a caller is told to send, in the {@code WWW-Authenticate} header of a status 401. It must
   * be printable ASCII, and is {@code Bearer} by default.
   */
  default String challenge() {
    return "Bearer";
  }

  /** Checks a token or key. */
  @FunctionalInterface
  interface Verifier {
    /** Returns its owner, or null if it is not valid. */
    @Nullable RpcPrincipal verify(String credential) throws Exception;
  }

  /** Takes {@code Authorization: Bearer <token>}, and refuses callers that send none. */
  static RpcAuthenticator bearer(Verifier verifier) {
    return remote -> {
      String header = remote.headers().first("Authorization").orElseThrow(Refusal::noCredentials);
      String scheme = "Bearer ";
      if (!header.regionMatches(true, 0, scheme, 0, scheme.length())) {
        throw Refusal.noCredentials();
      }
      return verifier.verify(header.substring(scheme.length()).trim());
    };
  }

  /** Takes one of these bearer tokens, compared in constant time. */
  static RpcAuthenticator bearer(Map<String, RpcPrincipal> ownersByToken) {
    return bearer(new KnownSecrets(ownersByToken));
  }

  /** Takes a key in this header, and refuses callers that send none. */
  static RpcAuthenticator apiKey(String header, Verifier verifier) {
    return new ChallengingAuthenticator(
        ChallengingAuthenticator.challenge("ApiKey", "header", header),
        remote ->
            verifier.verify(remote.headers().first(header).orElseThrow(Refusal::noCredentials)));
  }

  /** Takes one of these keys in this header, compared in constant time. */
  static RpcAuthenticator apiKey(String header, Map<String, RpcPrincipal> ownersByKey) {
    return apiKey(header, new KnownSecrets(ownersByKey));
  }

  /** Takes a token in this cookie, and refuses callers that send none. */
  static RpcAuthenticator cookie(String name, Verifier verifier) {
    return new ChallengingAuthenticator(
        ChallengingAuthenticator.challenge("Cookie", "name", name),
        remote ->
            verifier.verify(remote.headers().cookie(name).orElseThrow(Refusal::noCredentials)));
  }

  /** Asks {@code other} when one of the authenticators made here finds no credentials at all. */
  default RpcAuthenticator or(RpcAuthenticator other) {
    String both =
        challenge().equals(other.challenge())
            ? challenge()
            : challenge() + ", " + other.challenge();
    return new ChallengingAuthenticator(
        both,
        remote -> {
          try {
            return authenticate(remote);
          } catch (Refusal refusal) {
            if (refusal.isForNoCredentials()) {
              return other.authenticate(remote);
            }
            throw refusal;
          }
        });
  }

  /** Lets in, as anonymous, callers with no credentials. Wrong ones are still refused. */
  default RpcAuthenticator orAnonymous() {
    return or(new ChallengingAuthenticator(challenge(), remote -> RpcPrincipal.ANONYMOUS));
  }
}
