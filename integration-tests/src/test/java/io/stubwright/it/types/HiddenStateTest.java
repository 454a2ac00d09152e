package io.stubwright.it.types;

import static io.stubwright.it.types.Echo.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.stubwright.RpcEndpoint;
import io.stubwright.it.types.elsewhere.FarSecrets;
import io.stubwright.it.types.elsewhere.FarSecretsDispatcher;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What a public class keeps to its package, or marks as transient, does not travel. */
class HiddenStateTest {
  private static final Echo NEAR = new Echo(Secrets.class, SecretsDispatcher::new);
  private static final Echo FAR = new Echo(FarSecrets.class, FarSecretsDispatcher::new);

  @Test
  void aResultHasWhatJacksonWouldWrite() throws IOException {
    JsonNode expected = json("{'name': 'ada', 'shown': 'shown', 'initial': 'a', 'card': '****'}");

    assertThat(NEAR.result("user", "{}")).isEqualTo(expected);
    assertThat(FAR.result("user", "{}")).isEqualTo(expected);
    assertThat(json(JsonMapper.shared().writeValueAsString(new Secrets.User())))
        .isEqualTo(expected);
    assertThat(json(new ObjectMapper().writeValueAsString(new Secrets.User()))).isEqualTo(expected);
  }

  @Test
  void aConstructorParameterOrComponentIsNotWrittenEither() {
    for (Echo echo : List.of(NEAR, FAR)) {
      assertThat(echo.result("login", "{'name': 'a', 'key': 'k'}"))
          .isEqualTo(json("{'name': 'a'}"));
      assertThat(echo.result("draft", "{'text': 'a', 'cursor': 1}"))
          .isEqualTo(json("{'text': 'a'}"));
    }
    assertThat(new SecretsClient(NEAR.transport()).login(new Secrets.Login("a", "k")).key).isNull();
  }

  @Test
  void aCallerSetsOnlyWhatHasAPublicWayIn() {
    Secrets.User user =
        (Secrets.User)
            received(
                "user",
                "{'audit': 'x', 'cache': 'x', 'scratch': 'x', 'note': 'x', 'level': 'x', 'hash': 'x',"
                    + " 'token': 'x', 'admin': true, 'password': 'new'}");

    assertThat(
            List.of(
                user.getAudit(),
                user.getCache(),
                user.scratch,
                user.note,
                user.level,
                user.getHash(),
                user.getToken()))
        .containsOnly("secret");
    assertThat(user.isAdmin()).isFalse();
    assertThat(user.getPassword()).isEqualTo("new");
    assertThat(((Secrets.Login) received("login", "{'name': 'a', 'key': 'k'}")).key).isEqualTo("k");
    assertThat(received("draft", "{'text': 'a', 'cursor': 1}"))
        .isEqualTo(new Secrets.Draft("a", 0));
  }

  @Test
  void aMemberThatIsMarkedTravelsBothWays() {
    String sent = "{'byGetter': '1', 'byField': '2', 'despite': '3', 'id': '4'}";

    assertThat(NEAR.result("marked", sent)).isEqualTo(json(sent));
    assertThat(NEAR.result("marked", "{}"))
        .isEqualTo(json(JsonMapper.shared().writeValueAsString(new Secrets.Marked())));
  }

  @Test
  void theDocumentAndTheTypeScriptModuleAgreeFromAnyPackage() throws IOException {
    JsonNode near = schemas(Secrets.class);
    JsonNode far = schemas(FarSecrets.class);

    assertThat(near.at("/User/properties").propertyNames())
        .containsExactlyInAnyOrder("name", "shown", "initial", "card", "password");
    assertThat(near.at("/User/properties/password/writeOnly").asBoolean()).isTrue();
    assertThat(near.at("/Login/required")).isEqualTo(json("['name']"));
    far.forEachEntry((name, schema) -> assertThat(schema).isEqualTo(near.get(name)));
    assertThat(output(Secrets.class, "client.ts"))
        .contains("password?:", "key?:")
        .doesNotContainPattern("\\b(audit|cache|scratch|note|level|hash|admin|token|cursor)\\b");
  }

  private static Object received(String method, String value) {
    List<Object> arguments = new ArrayList<>();
    Object service =
        Proxy.newProxyInstance(
            Secrets.class.getClassLoader(),
            new Class<?>[] {Secrets.class},
            (self, called, given) -> {
              arguments.add(given[0]);
              return given[0];
            });
    String request = "{'jsonrpc': '2.0', 'id': 1, 'method': '%s', 'params': [%s]}";
    RpcEndpoint.builder()
        .add(new SecretsDispatcher((Secrets) service))
        .build()
        .handle(request.formatted(method, value).replace('\'', '"').getBytes(UTF_8))
        .join();
    return arguments.get(0);
  }

  private static JsonNode schemas(Class<?> service) throws IOException {
    return JsonMapper.shared().readTree(output(service, "openrpc.json")).at("/components/schemas");
  }

  private static String output(Class<?> service, String file) throws IOException {
    try (InputStream in =
        service.getResourceAsStream("/META-INF/openrpc/" + service.getName() + "/" + file)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
