package io.stubwright.it.stdio;

import static io.stubwright.it.engine.Wire.bytes;
import static io.stubwright.it.engine.Wire.request;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.stdio.RpcStdio;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class JsonValuesTest {
  private static String serve(String input) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    RpcStdio.builder(new ByteArrayInputStream(bytes(input)), out)
        .framing(RpcStdio.Framing.JSON_VALUES)
        .serve();
    return out.toString(UTF_8);
  }

  @Test
  void messagesFollowEachOtherWithNothingBetweenThem() {
    String ping = request("rpc.ping", "[]");

    assertThat(serve(ping + ping + "\n " + ping))
        .isEqualTo("{\"jsonrpc\":\"2.0\",\"id\":1,\"result\":\"pong\"}".repeat(3));
  }

  @Test
  void whatWasAskedBeforeBrokenInputIsAnsweredAndTheCauseIsTold() {
    assertThat(serve(request("rpc.ping", "[]") + "Content-Length: 2"))
        .contains("pong", "came where a JSON object or array was due");
  }
}
