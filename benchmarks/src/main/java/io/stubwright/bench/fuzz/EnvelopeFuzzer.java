package io.stubwright.bench.fuzz;

import io.stubwright.bench.contestants.StubwrightServer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Any bytes get well-formed responses, no internal error, and leave nothing for the next call. */
public final class EnvelopeFuzzer {
  private static final StubwrightServer SERVER = new StubwrightServer();
  private static final byte[] NEXT =
      "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"subtract\",\"params\":[9,4]}"
          .getBytes(StandardCharsets.UTF_8);
  private static final byte[] NEXT_REPLY = SERVER.handle(NEXT);

  private EnvelopeFuzzer() {}

  public static void fuzzerTestOneInput(byte[] message) {
    byte[] bytes = SERVER.handle(message);
    if (bytes.length > 0) {
      JsonNode reply = JsonMapper.shared().readTree(bytes);
      for (JsonNode response : reply.isArray() ? reply : List.of(reply)) {
        if (!response.has("id")
            || response.has("result") == response.has("error")
            || response.at("/error/code").asInt(0) == -32603) {
          throw new AssertionError(response);
        }
      }
    }
    if (!Arrays.equals(SERVER.handle(NEXT), NEXT_REPLY)) {
      throw new AssertionError("The message changed the reply to the next one");
    }
  }
}
