package io.stubwright.it.engine;

import static io.stubwright.it.engine.Wire.handle;
import static io.stubwright.it.engine.Wire.json;
import static io.stubwright.it.engine.Wire.notification;
import static io.stubwright.it.engine.Wire.request;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.it.contract.LabService;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.MissingNode;

/** A server's interceptor reads the arguments of a call. */
class ArgumentsTest {
  private final LabService lab = new LabService();
  private final List<JsonNode> seen = new CopyOnWriteArrayList<>();
  private final RpcEndpoint.Builder endpoint =
      lab.endpoint()
          .interceptor(
              (call, next) -> {
                seen.add(call.params());
                return next.proceed();
              });

  @Test
  void theyAreAsSentWheneverTheyAreDecoded() {
    handle(endpoint.build(), request("lab.note", "{'text':'by name'}"));
    handle(endpoint.build(), "{'params':['first'],'jsonrpc':'2.0','method':'lab.note'}");
    handle(endpoint.build(), request("lab.note", "[5]"));
    handle(endpoint.build(), "{'jsonrpc':'2.0','id':1,'method':'lab.notes'}");

    assertThat(seen)
        .containsExactly(
            json("{'text':'by name'}"), json("['first']"), json("[5]"), MissingNode.getInstance());
    assertThat(lab.notes()).containsExactly("by name", "first");
  }

  @Test
  void eachCallOfABatchHasItsOwn() throws Exception {
    try (ScriptedPeer peer = new ScriptedPeer(endpoint.build())) {
      peer.sendJson(
          Wire.batch(
              notification("$/cancelRequest", "{'id':9}"),
              notification("lab.note", "['a']"),
              request("lab.note", "['b']")));
      peer.receive();
    }

    assertThat(seen).containsExactly(json("['a']"), json("['b']"));
  }

  @Test
  void changingThemDoesNotChangeTheCall() {
    endpoint.interceptor(
        (call, next) -> {
          ((ArrayNode) call.params()).removeAll().add("forged");
          return next.proceed();
        });

    handle(endpoint.build(), request("lab.note", "['real']"));

    assertThat(lab.notes()).containsExactly("real");
  }

  @Test
  void theTreeCountsTowardTheMemoryBudget() {
    String unknownMember = "{'text':'a','more':[" + "{},".repeat(10_000) + "{}]}";

    JsonNode reply =
        handle(endpoint.memoryBudget(1 << 20).build(), request("lab.note", unknownMember));

    assertThat(reply.at("/error/code").asInt()).isEqualTo(RpcException.OVERLOADED);
  }
}
