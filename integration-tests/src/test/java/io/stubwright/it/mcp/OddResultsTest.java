package io.stubwright.it.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcConstant;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcService;
import io.stubwright.mcp.RpcMcp;
import java.math.BigInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Outcomes that could be taken for something else. */
class OddResultsTest {
  @RpcService
  interface Album {
    @RpcConstant(name = "type", value = "text")
    record Text(int text) {}

    @RpcConstant(name = "type", value = "image")
    record Image(String data, String mimeType) {}

    Text text();

    Image image();

    void fail();
  }

  private static final class Odd implements Album {
    @Override
    public Text text() {
      return new Text(3);
    }

    @Override
    public Image image() {
      return new Image("covers/1.png", "image/png");
    }

    @Override
    public void fail() {
      throw new RpcException(
          7, "Big", JsonNodeFactory.instance.numberNode(BigInteger.TEN.pow(2000)));
    }
  }

  private final RpcEndpoint mcp =
      RpcMcp.builder(
              RpcEndpoint.builder().add(new OddResultsTest_AlbumDispatcher(new Odd())).build())
          .tools("*")
          .build();

  @ParameterizedTest
  @ValueSource(strings = {"text", "image"})
  void whatAClientWouldRefuseAsContentIsAnOrdinaryResult(String tool) {
    JsonNode result = Asker.of(mcp, true).call(tool, "{}").path("result");

    assertThat(result.at("/structuredContent/type").asString()).isEqualTo(tool);
    assertThat(result.at("/content/0/text").asString()).startsWith("{");
  }

  @Test
  void anErrorThatCannotBeReadBackIsSentAsItIs() {
    String call = "{'jsonrpc':'2.0','id':1,'method':'tools/call','params':{'name':'fail'}}";

    assertThat(mcp.handle(call.replace('\'', '"').getBytes(UTF_8)).join())
        .asString(UTF_8)
        .contains("\"error\":{\"code\":7,\"message\":\"Big\"");
  }
}
