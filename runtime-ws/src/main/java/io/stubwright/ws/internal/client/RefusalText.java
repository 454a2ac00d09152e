package io.stubwright.ws.internal.client;

import io.stubwright.RpcLimits;
import io.stubwright.internal.util.Text;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.ErrorObject;
import io.stubwright.internal.wire.MessageReader;
import java.net.http.HttpResponse;
import java.net.http.WebSocketHandshakeException;
import java.nio.charset.StandardCharsets;
import java.util.Set;

/** Says in words why a handshake was not upgraded. */
final class RefusalText {
  private static final String PROXY_LOGIN_HINT =
      "; the JDK sends a proxy's Basic login only with -Djdk.http.auth.tunneling.disabledSchemes=";
  private static final String PLAIN_HTTP_HINT =
      "; this address answers as plain HTTP, so check that it has the WebSocket server's port, and"
          + " that any proxy passes Upgrade on";

  /** What a server that knows no upgrade says to a GET, apart from success. */
  private static final Set<Integer> PLAIN_HTTP_REFUSALS = Set.of(405, 415, 501);

  private static final MessageReader READER =
      new MessageReader(64 << 10, RpcLimits.defaults().maxNesting(), 1);

  private RefusalText() {}

  static String of(WebSocketHandshakeException refused) {
    HttpResponse<?> response = refused.getResponse();
    int status = response.statusCode();
    if (status == 101 && refused.getCause() != null) {
      return "the upgrade is not valid: " + Text.quoted("" + refused.getCause().getMessage());
    }
    String said = response.body() instanceof String body ? messageIn(body.strip()) : "";
    return "the handshake was answered with HTTP "
        + status
        + (said.isEmpty() ? "" : " " + Text.quoted(said))
        + hint(status, said);
  }

  /** The message of a JSON-RPC error, or else the body as it is. */
  private static String messageIn(String body) {
    for (Envelope envelope : READER.read(body.getBytes(StandardCharsets.UTF_8), null).envelopes()) {
      String message = envelope.error == null ? null : ErrorObject.read(envelope.error).message();
      if (message != null) {
        return message;
      }
    }
    return body;
  }

  private static String hint(int status, String said) {
    if (status == 407) {
      return PROXY_LOGIN_HINT;
    }
    boolean plainHttp = status / 100 == 2 || PLAIN_HTTP_REFUSALS.contains(status);
    return plainHttp && !said.contains("WebSocket") ? PLAIN_HTTP_HINT : "";
  }
}
