package io.stubwright.spring.internal.security;

import io.stubwright.RpcContext;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcInterceptor;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.InsufficientAuthenticationException;
import org.springframework.security.core.AuthenticationException;

/** Answers Spring Security's exceptions as the endpoint's own rules would, and logs no stack. */
final class Denials {
  private Denials() {}

  static void addTo(RpcEndpoint.Builder endpoint) {
    endpoint
        .interceptor(Denials::askAnonymousToLogIn)
        .mapException(
            AuthenticationException.class,
            unused -> new RpcException(RpcException.UNAUTHENTICATED, "Unauthenticated"))
        .mapException(
            AccessDeniedException.class,
            unused -> new RpcException(RpcException.FORBIDDEN, "Forbidden"));
  }

  /** Spring denies users and strangers with one exception, and a mapping does not see the call. */
  private static CompletionStage<@Nullable Object> askAnonymousToLogIn(
      RpcContext call, RpcInterceptor.Chain next) {
    if (call.principal().isPresent()) {
      return next.proceed();
    }
    return next.proceed()
        .exceptionallyCompose(
            failure -> {
              Throwable cause =
                  failure instanceof CompletionException ? failure.getCause() : failure;
              return CompletableFuture.failedFuture(
                  cause instanceof AccessDeniedException
                      ? new InsufficientAuthenticationException("The caller is anonymous", cause)
                      : failure);
            });
  }
}
