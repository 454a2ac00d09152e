package io.stubwright.http.internal.rules;

import io.stubwright.RpcHeaders;
import io.stubwright.http.RpcHttpExchange;
import io.stubwright.internal.net.OriginPolicy;
import io.stubwright.internal.util.Text;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Serves a request: checks its origin and its method, and then asks the resource. Thread-safe. */
public final class HttpRules {
  private final CorsRules cors;
  private final HttpSettings settings;

  public HttpRules(OriginPolicy origins, HttpSettings settings) {
    this.cors = new CorsRules(origins, settings.corsLeftToHost());
    this.settings = settings;
  }

  /**
   * Starts to serve, on the thread on which the request arrived. It blocks only where the exchange
   * or the host does.
   *
   * @return completes when the whole response is written. If it fails, or the host fails it because
   *     the caller has gone, the calls are cancelled and the connection is not to be used again.
   */
  public CompletableFuture<@Nullable Void> serve(
      Resource resource, RpcHttpExchange exchange, RequestHost host) {
    HttpCall call = new HttpCall(exchange, host, settings);
    call.flow()
        .run(
            () -> {
              cors.check(call, resource.isStrictAboutOrigins());
              if (resource.methods().contains(call.method())) {
                resource.serve(call);
              } else {
                answerOtherMethod(call, String.join(", ", resource.methods()));
              }
            });
    return call.flow().ended();
  }

  private void answerOtherMethod(HttpCall call, String methods) throws IOException {
    RpcHeaders allow = RpcHeaders.of("Allow", methods + ", OPTIONS");
    if (!call.method().equals("OPTIONS")) {
      throw HttpFault.invalid(
          405, "this path takes " + methods + ", not " + Text.quoted(call.method()), allow);
    }
    RpcHeaders headers = allow.with(cors.preflight(call, methods));
    call.discardBody(() -> call.sendEmpty(204, headers));
  }
}
