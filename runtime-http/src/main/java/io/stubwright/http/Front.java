package io.stubwright.http;

import io.stubwright.RpcHeaders;
import io.stubwright.internal.net.OriginPolicy;
import io.stubwright.internal.util.Text;
import java.io.IOException;
import java.util.List;

/** What stands before every resource: the Origin rule, preflights, and the answer to a fault. */
final class Front {
  private static final String PREFLIGHT_SECONDS = "600";

  private final OriginPolicy origins;
  private final boolean gzip;

  Front(List<String> allowedOrigins, boolean loopback, boolean gzip) {
    this.origins = new OriginPolicy(allowedOrigins, loopback);
    this.gzip = gzip;
  }

  void serve(
      Resource resource,
      RpcHttpHandler.Request request,
      RpcHttpHandler.Response response,
      Gate gate)
      throws IOException {
    HttpCall call = new HttpCall(request, response, gate, gzip);
    try {
      checkOrigin(call);
      if (resource.methods().contains(request.method())) {
        resource.serve(call);
      } else {
        answerOtherMethod(call, String.join(", ", resource.methods()));
      }
    } catch (HttpFault fault) {
      call.refuse(fault);
    }
  }

  private void checkOrigin(HttpCall call) {
    String origin = call.header("Origin");
    if (origin == null) {
      return;
    } else if (!origins.allows(origin, call.header("Host"))) {
      throw HttpFault.forbidden(OriginPolicy.refusal(origin));
    }
    RpcHeaders cors = echo("Access-Control-Allow-Origin", origin);
    call.shareWithPage(
        origins.names(origin) ? cors.plus("Access-Control-Allow-Credentials", "true") : cors);
  }

  private static void answerOtherMethod(HttpCall call, String methods) throws IOException {
    RpcHeaders allow = RpcHeaders.of("Allow", methods + ", OPTIONS");
    if (!call.method().equals("OPTIONS")) {
      throw HttpFault.invalid(
          405, "this path takes " + methods + ", not " + Text.quoted(call.method()), allow);
    }
    String wanted = call.header("Access-Control-Request-Headers");
    RpcHeaders preflight =
        allow
            .plus("Access-Control-Allow-Methods", methods)
            .plus("Access-Control-Max-Age", PREFLIGHT_SECONDS)
            .with(wanted == null ? allow : echo("Access-Control-Allow-Headers", wanted));
    call.discardBody();
    call.sendEmpty(204, preflight);
  }

  private static RpcHeaders echo(String name, String value) {
    try {
      return RpcHeaders.of(name, value.trim());
    } catch (IllegalArgumentException notText) {
      throw HttpFault.invalid(400, Text.quoted(value) + " is not printable ASCII");
    }
  }
}
