package io.stubwright.it.subscription;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.restingValue;
import static io.stubwright.it.engine.Wire.batch;
import static io.stubwright.it.engine.Wire.bytes;
import static io.stubwright.it.engine.Wire.json;
import static io.stubwright.it.engine.Wire.notification;
import static io.stubwright.it.engine.Wire.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcLimits;
import io.stubwright.RpcMethod;
import io.stubwright.RpcRequires;
import io.stubwright.RpcService;
import io.stubwright.RpcSubscription;
import io.stubwright.it.engine.ScriptedPeer;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import tools.jackson.databind.JsonNode;

/** What a foreign client sees of our server. */
@Timeout(60)
class ServingTest {
  /** A second service with a kind under the same name. */
  @RpcService
  interface Pool {
    @RpcMethod("eth_subscribe")
    @RpcRequires("miner")
    @RpcSubscription(
        kind = "pending",
        notification = "eth_subscription",
        unsubscribe = "eth_unsubscribe")
    Stream<String> pending(boolean full);
  }

  private final ChainService chain = new ChainService();

  private RpcEndpoint.Builder both() {
    return chain
        .endpoint()
        .add(new ServingTest_PoolDispatcher(full -> Stream.empty()))
        .rule("miner", session -> false);
  }

  private static JsonNode ask(ScriptedPeer peer, String message) throws InterruptedException {
    peer.send(bytes(message));
    return json(peer.receive());
  }

  @Test
  void theIdComesFirstThenItemsAndNothingAfterTheUnsubscribe() throws Exception {
    try (ScriptedPeer peer = new ScriptedPeer(chain.endpoint().build())) {
      String id = ask(peer, request("eth_subscribe", "['numbers',5]")).path("result").asString();
      assertThat(id).matches("0x[0-9a-f]{32}");
      assertThat(json(peer.receive()))
          .isEqualTo(
              json(notification("eth_subscription", "{'subscription':'" + id + "','result':5}")));
      // The peer does not read, which holds the producer back.
      assertThat(restingValue(chain.produced::get)).isLessThan(2000);

      JsonNode message = ask(peer, request("eth_unsubscribe", "['" + id + "']"));
      while (message.has("method")) {
        message = json(peer.receive());
      }
      assertThat(message.path("result")).isEqualTo(json("true"));
      eventually().until(() -> chain.closed.get() == 1);
      assertThat(ask(peer, request("eth_unsubscribe", "['" + id + "']")).path("result"))
          .isEqualTo(json("false"));
    }
  }

  @Test
  void theEndOfAProducerHasANoticeOfItsOwnAfterTheReplyOfItsBatch() throws Exception {
    try (ScriptedPeer peer = new ScriptedPeer(chain.endpoint().build())) {
      JsonNode replies =
          ask(
              peer,
              batch(
                  request("eth_subscribe", "['numbers',5,5]"),
                  "{'jsonrpc':'2.0','id':2,'method':'height'}"));

      assertThat(json(peer.receive()))
          .isEqualTo(
              json(
                  notification(
                      "$/subscriptionEnd", "{'subscription':" + replies.at("/0/result") + "}")));
    }
  }

  @Test
  void aDisconnectClosesEachProducerOnce() throws Exception {
    ScriptedPeer peer = new ScriptedPeer(chain.endpoint().build());
    ask(peer, request("eth_subscribe", "['newHeads']"));
    ask(peer, request("watch", "{'first':'a'}"));
    peer.close();

    eventually().during(Duration.ofMillis(300)).until(() -> chain.closed.get() == 2);
  }

  @Test
  void onlyItsOwnConnectionEndsItAndEachHasABound() throws Exception {
    RpcEndpoint endpoint =
        chain.endpoint().limits(RpcLimits.builder().maxSubscriptions(1).build()).build();
    try (ScriptedPeer owner = new ScriptedPeer(endpoint);
        ScriptedPeer other = new ScriptedPeer(endpoint)) {
      String heads = request("eth_subscribe", "['newHeads']");
      String end = request("eth_unsubscribe", "[" + ask(owner, heads).path("result") + "]");

      assertThat(ask(other, end).path("result")).isEqualTo(json("false"));
      assertThat(ask(owner, heads).at("/error/code").asInt()).isEqualTo(RpcException.OVERLOADED);
      assertThat(ask(owner, end).path("result")).isEqualTo(json("true"));
      assertThat(ask(owner, heads).has("result")).isTrue();
    }
  }

  @Test
  void aSubscriptionPaysForOneUnsubscribeAndNoMore() throws Exception {
    RpcEndpoint endpoint =
        chain.endpoint().rateLimit(1, Duration.ofHours(1)).maxConcurrentCalls(1).build();
    try (ScriptedPeer peer = new ScriptedPeer(endpoint)) {
      JsonNode id = ask(peer, request("eth_subscribe", "['newHeads']")).path("result");
      String end = request("eth_unsubscribe", "[" + id + "]");

      assertThat(ask(peer, end).path("result")).isEqualTo(json("true"));
      eventually()
          .until(() -> ask(peer, end).at("/error/code").asInt(0) == RpcException.RATE_LIMITED);
    }
  }

  @Test
  void eachKindHasItsOwnParametersAndRules() throws Exception {
    try (ScriptedPeer peer = new ScriptedPeer(both().build())) {
      for (String params : List.of("['logs']", "[]", "{}", "[1]")) {
        assertThat(ask(peer, request("eth_subscribe", params)).at("/error/message").asString())
            .endsWith("must be an array that begins with one of: newHeads, numbers, pending");
      }
      assertThat(
              ask(peer, request("eth_subscribe", "['numbers','x']"))
                  .at("/error/data/fields")
                  .propertyNames())
          .containsExactly("from");
      assertThat(
              ask(peer, request("eth_subscribe", "['newHeads',true]"))
                  .at("/error/data/fields")
                  .propertyNames())
          .containsExactly("[1]");
      assertThat(ask(peer, request("eth_subscribe", "['pending',true]")).at("/error/code").asInt())
          .isEqualTo(RpcException.FORBIDDEN);
    }
    assertThatThrownBy(() -> chain.endpoint().add(new ChainDispatcher(chain)).build())
        .hasMessageContaining("both serve the method eth_subscribe#newHeads");
  }

  @Test
  void theDocumentHasEachNameOnceAndEachSubscriptionWhole() {
    JsonNode document = both().build().openRpc();
    JsonNode subscribe = document.at("/methods/1");

    assertThat(document.path("methods").valueStream().map(m -> m.path("name").asString()))
        .containsExactly("height", "eth_subscribe", "eth_unsubscribe", "watch", "unwatch");
    assertThat(document.path("x-sends").valueStream().map(m -> m.path("name").asString()))
        .containsExactly("eth_subscription", "word");
    assertThat(subscribe.at("/result/schema/type").asString()).isEqualTo("string");
    assertThat(subscribe.path("params").valueStream().map(p -> p.path("required").asBoolean()))
        .containsExactly(true, false, false);
    assertThat(subscribe.path("x-subscriptions").valueStream().map(s -> s.path("kind").asString()))
        .containsExactly("newHeads", "numbers", "pending");
    JsonNode heads = subscribe.at("/x-subscriptions/0");
    assertThat(heads.path("notification").asString()).isEqualTo("eth_subscription");
    assertThat(heads.path("unsubscribe").asString()).isEqualTo("eth_unsubscribe");
    assertThat(heads.at("/result/schema/$ref").asString()).endsWith("/Header");
  }
}
