package io.stubwright.it.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcRemote;
import io.stubwright.http.RpcHttpHandler;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The blocking {@code handle}, in a server whose streams misbehave. */
class BlockingHandleTest {
  private final RpcHttpHandler handler =
      RpcHttpHandler.builder(RpcEndpoint.builder().build()).build();
  private final RuntimeException closed = new IllegalStateException("The response is closed");

  private static RpcHttpHandler.Request ping(int declaredLength) {
    RpcHeaders headers = RpcHeaders.of("Content-Length", Integer.toString(declaredLength));
    return new RpcHttpHandler.Request(
        "POST",
        null,
        RpcRemote.of(headers),
        new ByteArrayInputStream(PlainHttp.PING.getBytes(UTF_8)));
  }

  private void assertFailsChecked(RpcHttpHandler.Response response) {
    assertThatIOException()
        .isThrownBy(() -> handler.handle(ping(PlainHttp.PING.length()), response))
        .withCause(closed);
  }

  @Test
  void anUncheckedFailureToStartTheResponseIsAnIoException() {
    assertFailsChecked(
        (status, headers, length) -> {
          throw closed;
        });
  }

  @Test
  void anUncheckedFailureToWriteIsAnIoException() {
    assertFailsChecked(
        (status, headers, length) ->
            new OutputStream() {
              @Override
              public void write(int b) {
                throw closed;
              }
            });
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 1_000, 20_000, 131_072})
  void aBodyOfAnotherLengthThanDeclaredDoesNotRun(int declaredLength) throws IOException {
    ByteArrayOutputStream reply = new ByteArrayOutputStream();

    handler.handle(ping(declaredLength), (status, headers, length) -> reply);

    assertThat(reply.toString(UTF_8)).contains("not as long as its Content-Length says");
  }
}
