package io.stubwright.it.validation;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.NOT_REQUIRED;
import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.Models;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcExample;
import io.stubwright.RpcService;
import io.stubwright.spi.Dispatcher;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.Max;
import java.time.DayOfWeek;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class SwaggerTest {
  @Schema(description = "A thing", requiredProperties = "listed")
  static class Thing {
    /** Not this. */
    @Schema(description = "Its name", example = "42", requiredMode = REQUIRED)
    public String name;

    @SuppressWarnings("deprecation")
    @Schema(required = true, example = "7")
    public Integer count;

    @SuppressWarnings("deprecation")
    @Schema(required = true, requiredMode = NOT_REQUIRED, example = "many")
    public Integer unfit;

    @Schema(example = "10")
    public @Max(9) Integer tooLarge;

    @Schema(example = "[\"a\"]")
    public List<String> listed;

    @Schema(example = "MONDAY")
    public DayOfWeek day;

    @RpcExample("ours")
    @Schema(example = "theirs", hidden = true)
    public String both;
  }

  @RpcService
  interface Strict {
    void take(@Schema(description = "What is taken") Thing thing);
  }

  @RpcService(models = Models.JACKSON_2)
  interface Lenient extends Strict {}

  @Test
  void descriptionsAndExamplesThatFitAreInTheDocument() {
    JsonNode document = json(SwaggerTest_StrictOpenRpc.text());
    JsonNode thing = document.at("/components/schemas/Thing");

    assertThat(document.at("/methods/0/params/0/description").asString())
        .isEqualTo("What is taken");
    assertThat(thing.path("description").asString()).isEqualTo("A thing");
    assertThat(thing.at("/properties/name/description").asString()).isEqualTo("Its name");
    assertThat(thing.get("properties").valueStream().map(m -> m.at("/examples/0").toString()))
        .containsExactly("\"42\"", "7", "", "", "[\"a\"]", "\"MONDAY\"", "\"ours\"");
  }

  @Test
  void requiredCountsUnderJacksonsRules() {
    assertThat(json(SwaggerTest_LenientOpenRpc.text()).at("/components/schemas/Thing/required"))
        .isEqualTo(json("[\"name\",\"count\",\"listed\"]"));
    assertThat(faults(new SwaggerTest_LenientDispatcher(thing -> {})).propertyNames())
        .containsExactly("thing.count", "thing.listed");
  }

  @Test
  void andChangesNothingUnderTheStrictOnes() {
    assertThat(
            json(SwaggerTest_StrictOpenRpc.text()).at("/components/schemas/Thing").has("required"))
        .isFalse();
    assertThat(faults(new SwaggerTest_StrictDispatcher(thing -> {})).isMissingNode()).isTrue();
  }

  private static JsonNode faults(Dispatcher dispatcher) {
    String request =
        "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"take\",\"params\":[{\"name\":null}]}";
    byte[] reply =
        RpcEndpoint.builder().add(dispatcher).build().handle(request.getBytes(UTF_8)).join();
    return json(new String(reply, UTF_8)).at("/error/data/fields");
  }

  private static JsonNode json(String text) {
    return JsonMapper.shared().readTree(text);
  }
}
