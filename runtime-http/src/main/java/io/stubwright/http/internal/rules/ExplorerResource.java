package io.stubwright.http.internal.rules;

import io.stubwright.RpcHeaders;
import io.stubwright.internal.wire.Trees;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The page for trying endpoints. It holds its style and script, and names no method itself. */
final class ExplorerResource implements Resource {
  /** In the order in which they build on each other. */
  private static final List<String> SCRIPTS =
      List.of(
          "dom.js",
          "json.js",
          "protocol.js",
          "schema.js",
          "addresses.js",
          "headers.js",
          "http.js",
          "socket.js",
          "calls.js",
          "feed.js",
          "reference.js",
          "console.js",
          "answer.js",
          "callbacks.js",
          "topics.js",
          "connection.js",
          "app.js");

  private final byte[] page;
  private final RpcHeaders headers;

  ExplorerResource(String base, Collection<String> endpoints, WebSocketAddresses webSockets) {
    String style = resource("style.css");
    String script = String.join("\n", SCRIPTS.stream().map(ExplorerResource::resource).toList());
    page =
        utf8(
            resource("page.html")
                .replace("<style></style>", "<style>" + style + "</style>")
                .replace("<script></script>", "<script type=\"module\">" + script + "</script>")
                .replace("{{settings}}", settings(base, endpoints, webSockets)));
    String policy =
        String.join(
            "; ",
            "default-src 'none'",
            "script-src 'sha256-" + Sha256.base64(utf8(script)) + "'",
            "style-src 'sha256-" + Sha256.base64(utf8(style)) + "'",
            "img-src data:",
            "connect-src " + webSockets.connectSources(),
            "base-uri 'none'",
            "form-action 'none'",
            "frame-ancestors 'none'",
            "require-trusted-types-for 'script'");
    headers =
        RpcHeaders.of("Content-Type", "text/html; charset=utf-8")
            .plus("Content-Security-Policy", policy)
            .plus("X-Content-Type-Options", "nosniff")
            .plus("Cache-Control", "no-cache")
            .plus("Vary", "Accept-Encoding");
  }

  @Override
  public void serve(HttpCall call) throws IOException {
    call.admitWithoutBody(() -> call.send(200, headers, page));
  }

  /**
   * JSON for a script element. Angle brackets are escaped, so that a path cannot end the element.
   */
  private static String settings(
      String base, Collection<String> endpoints, WebSocketAddresses webSockets) {
    ObjectNode settings = JsonNodeFactory.instance.objectNode().put("base", base);
    ArrayNode paths = settings.putArray("endpoints");
    endpoints.forEach(paths::add);
    webSockets.of(endpoints).forEach(settings.putObject("webSockets")::put);
    return Trees.print(settings).replace("<", "\\u003c");
  }

  /** Line ends become LF, because a browser does the same before it checks the hashes. */
  private static String resource(String name) {
    try (InputStream in = ExplorerResource.class.getResourceAsStream("explorer/" + name)) {
      byte[] bytes = Objects.requireNonNull(in, "The explorer lacks " + name).readAllBytes();
      return new String(bytes, StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException unreadable) {
      throw new UncheckedIOException("Cannot read the explorer's " + name, unreadable);
    }
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
