package io.stubwright.http.internal.rules;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcHeaders;
import io.stubwright.internal.json.MalformedJson;
import io.stubwright.internal.util.Text;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonWriter;
import io.stubwright.spi.MethodSpec;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Pattern;

/** The call in the query of a GET: {@code ?method=account.find&params=["a-1"]&id=7}. */
final class QueryCall {
  private static final Pattern INTEGER = Pattern.compile("0|-?[1-9][0-9]{0,30}");

  final MethodSpec<?> method;
  final byte[] message;

  QueryCall(RpcEndpoint endpoint, Map<String, String> query) {
    String name = query.get("method");
    if (name == null) {
      throw notByGet("POST a JSON-RPC message, or GET ?method=NAME&params=JSON");
    }
    // Unknown and unsafe names get one answer, because the caller is not authenticated yet.
    method =
        endpoint
            .method(name)
            .filter(spec -> spec.readOnly() != null)
            .orElseThrow(() -> notByGet(Text.quoted(name) + " is no read-only method; use POST"));
    try (JsonWriter out = JsonWriter.open(2)) {
      out.beginObject();
      out.name("jsonrpc");
      out.writeString("2.0");
      out.name("method");
      out.writeString(name);
      writeId(out, query.getOrDefault("id", "1"));
      writeParams(out, query.getOrDefault("params", ""), endpoint.limits().maxNesting());
      out.endObject();
      message = out.toByteArray();
    }
  }

  private static void writeId(JsonWriter out, String id) {
    out.name("id");
    if (INTEGER.matcher(id).matches()) {
      out.writeNumberText(id);
    } else {
      out.writeString(id);
    }
  }

  /** The text must be exactly one JSON value, or it could add members to the envelope. */
  private static void writeParams(JsonWriter out, String params, int maxNesting) {
    if (params.isBlank()) {
      return;
    }
    byte[] json = params.getBytes(StandardCharsets.UTF_8);
    try {
      JsonReader in = JsonReader.open(json, 0, json.length, maxNesting);
      in.skip();
      in.expectEnd();
    } catch (MalformedJson malformed) {
      throw HttpFault.unreadable(
          "the query parameter params is not one JSON value within the nesting limit");
    }
    out.name("params");
    out.writeRaw(json, 0, json.length);
  }

  private static HttpFault notByGet(String problem) {
    return HttpFault.invalid(405, problem, RpcHeaders.of("Allow", "POST, OPTIONS"));
  }
}
