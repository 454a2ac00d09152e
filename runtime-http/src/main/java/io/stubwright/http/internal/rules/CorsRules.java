package io.stubwright.http.internal.rules;

import io.stubwright.RpcHeaders;
import io.stubwright.http.internal.common.Media;
import io.stubwright.internal.net.OriginPolicy;
import io.stubwright.internal.util.Text;

/** Decides which pages may call, and tells their browsers so unless the host does. Immutable. */
final class CorsRules {
  private static final String PREFLIGHT_SECONDS = "600";

  private final OriginPolicy origins;
  private final boolean leftToHost;

  CorsRules(OriginPolicy origins, boolean leftToHost) {
    this.origins = origins;
    this.leftToHost = leftToHost;
  }

  /** Throws {@link HttpFault} if the request comes from a page that may not send it. */
  void check(HttpCall call, boolean strict) {
    String origin = call.header("Origin");
    boolean trustsHost = leftToHost && !strict;
    if (origin == null || (trustsHost && !bypassesPreflight(call))) {
      return;
    } else if (!origins.allows(origin, call.header("Host"), strict)) {
      throw HttpFault.forbidden(
          OriginPolicy.refusal(origin) + (trustsHost ? ", or send it as " + Media.JSON : ""));
    } else if (!leftToHost) {
      RpcHeaders cors = echo("Access-Control-Allow-Origin", origin);
      call.shareWithPage(
          origins.names(origin) ? cors.plus("Access-Control-Allow-Credentials", "true") : cors);
    }
  }

  /**
   * Whether any page could have sent this call, with the visitor's cookies, and the host's CORS
   * would never have been asked. A GET changes nothing, and the page cannot read its reply.
   */
  private static boolean bypassesPreflight(HttpCall call) {
    String type = call.header("Content-Type");
    return call.method().equals("POST") && (type == null || !Media.is(type, Media.JSON));
  }

  /** What the answer to an OPTIONS request says to a browser. */
  RpcHeaders preflight(HttpCall call, String methods) {
    if (leftToHost) {
      return RpcHeaders.empty();
    }
    RpcHeaders allowed =
        RpcHeaders.of("Access-Control-Allow-Methods", methods)
            .plus("Access-Control-Max-Age", PREFLIGHT_SECONDS);
    String wanted = call.header("Access-Control-Request-Headers");
    return wanted == null ? allowed : allowed.with(echo("Access-Control-Allow-Headers", wanted));
  }

  private static RpcHeaders echo(String name, String value) {
    try {
      return RpcHeaders.of(name, value.trim());
    } catch (IllegalArgumentException notText) {
      throw HttpFault.invalid(400, Text.quoted(value) + " is not printable ASCII");
    }
  }
}
