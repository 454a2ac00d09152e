package io.stubwright.http.internal.rules;

import io.stubwright.RpcHeaders;
import io.stubwright.http.internal.common.Media;
import io.stubwright.internal.net.OriginPolicy;
import io.stubwright.internal.util.Text;
import java.io.IOException;

/**
 * Serves a request: checks its origin, answers preflights and faults, and else asks the resource.
 */
public final class HttpRules {
  private static final String PREFLIGHT_SECONDS = "600";

  private final OriginPolicy origins;
  private final boolean gzip;

  public HttpRules(OriginPolicy origins, HttpSettings settings) {
    this.origins = origins;
    this.gzip = settings.gzipReplies();
  }

  public void serve(
      Resource resource, IncomingRequest request, ResponseSink response, RequestHost host)
      throws IOException {
    HttpCall call = new HttpCall(request, response, host, gzip);
    try {
      checkOrigin(call);
      if (resource.methods().contains(request.method())) {
        resource.serve(call);
      } else {
        answerOtherMethod(call, String.join(", ", resource.methods()));
      }
    } catch (HttpFault fault) {
      call.refuse(withWebSocketHint(call, fault));
    }
  }

  /** To a WebSocket client, "use POST" and "no such path" would both point the wrong way. */
  private static HttpFault withWebSocketHint(HttpCall call, HttpFault fault) {
    boolean misdirected =
        (fault.status == 404 || fault.status == 405)
            && Media.accepts(call.headers("Upgrade"), "websocket");
    return misdirected
        ? HttpFault.invalid(
            fault.status,
            "this port speaks HTTP, not WebSocket; use an HTTP client here, or connect to the port of an RpcWsServer",
            fault.headers)
        : fault;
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
