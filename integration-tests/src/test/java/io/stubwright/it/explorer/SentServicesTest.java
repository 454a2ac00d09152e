package io.stubwright.it.explorer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcNotification;
import io.stubwright.RpcService;
import io.stubwright.Rule;
import io.stubwright.it.types.OpenRpcSchemas;
import io.stubwright.processor.compat.Compatibility;
import io.stubwright.processor.compat.Document;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

class SentServicesTest {
  private final RpcEndpoint plain = new Bank().endpoint().error(9000, "Closed today").build();
  private final RpcEndpoint sending =
      plain.toBuilder()
          .sends(PromptsOpenRpc.document())
          .publishes(RatesOpenRpc.document(), "rates.*")
          .build();

  @RpcService("rates")
  interface OtherRates {
    @RpcNotification
    void changed();
  }

  private static List<String> names(JsonNode methods) {
    return methods.valueStream().map(method -> method.get("name").asString()).toList();
  }

  private static JsonNode sent(JsonNode document, String name) {
    return document.get("x-sends").get(names(document.get("x-sends")).indexOf(name));
  }

  private static JsonNode call(RpcEndpoint endpoint, String method) {
    String request = "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"" + method + "\"}";
    return JsonMapper.shared().readTree(endpoint.handle(request.getBytes(UTF_8)).join());
  }

  @Test
  void sentMethodsAreListedApartAndAreNotServed() {
    JsonNode document = call(sending, "rpc.discover").get("result");

    assertThat(names(document.get("x-sends")))
        .containsExactly(
            "prompt.confirm", "prompt.elsewhere", "prompt.codes", "prompt.show", "rates.changed");
    assertThat(sent(document, "rates.changed").get("x-topics")).hasToString("[\"rates.*\"]");
    assertThat(sent(document, "prompt.show").has("x-topics")).isFalse();
    assertThat(sent(document, "prompt.confirm").get("errors").findValuesAsString("code"))
        .containsExactly("7001");
    assertThat(call(sending, "prompt.elsewhere").at("/error/code").asInt())
        .isEqualTo(RpcException.METHOD_NOT_FOUND);
  }

  @Test
  void declaringAddsOnlyTheListAndItsSchemas() {
    ObjectNode document = (ObjectNode) sending.openRpc();
    JsonNode schema = sent(document, "prompt.elsewhere").at("/result/schema/$ref");

    assertThat(schema.asString()).isEqualTo("#/components/schemas/Balance_2");
    assertThat(document.at("/components/schemas/Balance_2/properties").propertyNames())
        .containsExactly("bank", "cents");
    document.remove("x-sends");
    document.withObject("/components/schemas").remove("Balance_2");
    assertThat(document).hasToString(plain.openRpc().toString());
    assertThat(plain.openRpc().propertyNames())
        .containsExactly("openrpc", "info", "methods", "x-stubwright", "components");
  }

  @Test
  void theTitleStaysThatOfTheServedService() {
    RpcEndpoint.Builder accounts = RpcEndpoint.builder().add(new AccountsDispatcher(new Bank()));
    JsonNode before = accounts.build().openRpc().get("info");

    assertThat(accounts.sends(PromptsOpenRpc.document()).build().openRpc().get("info"))
        .isEqualTo(before);
  }

  @Test
  void theDocumentIsValidAndItsSentMethodsAreMethodObjects() {
    ObjectNode document = (ObjectNode) sending.openRpc();
    assertThat(OpenRpcSchemas.metaSchema().validate(document)).isEmpty();

    document.set("methods", document.remove("x-sends"));
    assertThat(OpenRpcSchemas.metaSchema().validate(document)).isEmpty();
  }

  @Test
  void declaringOrWithdrawingIsNoBreakAgainstABaseline() throws Exception {
    Document without = Document.of("without", plain.openRpc());
    Document with = Document.of("with", sending.openRpc());

    assertThat(new Compatibility("").compare(without, with)).isEmpty();
    assertThat(new Compatibility("").compare(with, without)).isEmpty();
  }

  @Test
  void whatGuardsDiscoveryGuardsThem() {
    JsonNode refusal =
        call(sending.toBuilder().discovery(Rule.is("admin")).build(), "rpc.discover");

    assertThat(refusal.has("error")).isTrue();
    assertThat(refusal.toString()).doesNotContain("prompt");
  }

  @Test
  void aTopicCarriesOnlyNotificationsAndDeclarationsAddUp() {
    RpcEndpoint published =
        RpcEndpoint.builder()
            .publishes(PromptsOpenRpc.document(), "a.*")
            .publishes(PromptsOpenRpc.document(), "b")
            .publishes(PromptsOpenRpc.document(), "a.*")
            .build();
    JsonNode both = published.toBuilder().sends(PromptsOpenRpc.document()).build().openRpc();

    assertThat(names(published.openRpc().get("x-sends"))).containsExactly("prompt.show");
    assertThat(both.get("x-sends")).hasSize(4);
    assertThat(sent(both, "prompt.show").get("x-topics")).hasToString("[\"a.*\",\"b\"]");
    assertThat(sent(both, "prompt.confirm").has("x-topics")).isFalse();
  }

  @Test
  void aServiceMayBeBothServedAndSent() {
    JsonNode document = plain.toBuilder().sends(AccountsOpenRpc.document()).build().openRpc();

    assertThat(names(document.get("methods"))).containsAll(names(document.get("x-sends")));
    assertThat(document.get("components")).isEqualTo(plain.openRpc().get("components"));
  }

  @Test
  void mistakesAreRefusedWithTheirCause() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RpcEndpoint.builder().publishes(PaymentsOpenRpc.document(), "a"))
        .withMessageContaining("Payments has no @RpcNotification method");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RpcEndpoint.builder().publishes(RatesOpenRpc.document(), "[a"));
    assertThatIllegalStateException()
        .isThrownBy(sending.toBuilder().sends(SentServicesTest_OtherRatesOpenRpc.document())::build)
        .withMessageContaining("OtherRates both send the method rates.changed");
  }
}
