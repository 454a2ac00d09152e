package io.stubwright.it.subscription;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.resultOf;
import static io.stubwright.it.engine.Wire.bytes;
import static io.stubwright.it.engine.Wire.json;
import static io.stubwright.it.engine.Wire.notification;
import static io.stubwright.it.engine.Wire.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.RpcBackPressureException;
import io.stubwright.RpcDialect;
import io.stubwright.RpcException;
import io.stubwright.RpcLimits;
import io.stubwright.RpcTimeoutException;
import io.stubwright.it.engine.ScriptedPeer;
import io.stubwright.it.subscription.Chain.Header;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Our client against what foreign servers do. */
@Timeout(60)
class SubscribingTest {
  private final ScriptedPeer server =
      new ScriptedPeer(
          builder ->
              builder
                  .dialect(RpcDialect.ETHEREUM)
                  .limits(RpcLimits.builder().maxQueuedBytes(20_000).build()));
  private final ChainClient client = new ChainClient(server.channel);

  @AfterEach
  void close() {
    server.close();
  }

  private JsonNode next() throws InterruptedException {
    return json(server.receive());
  }

  private void reply(JsonNode asked, String result) {
    server.send(bytes("{'jsonrpc':'2.0','id':" + asked.path("id") + ",'result':" + result + "}"));
  }

  private void head(String id, int number) {
    String params = "{'result':{'number':" + number + "},'subscription':" + id + "}";
    server.channel.receive(bytes(notification("eth_subscription", params))).join();
  }

  @ParameterizedTest
  @ValueSource(strings = {"'0x1'", "17"})
  void itemsThatComeAheadOfTheIdAreKept(String id) throws Exception {
    Reader<Header> heads = Reader.of(client.newHeads());
    JsonNode asked = next();
    head(id, 1);
    head("'another'", 9);
    reply(asked, id);
    head(id, 2);
    eventually().until(() -> heads.items.size() == 2);
    heads.cancel();

    assertThat(asked).isEqualTo(json(request("eth_subscribe", "['newHeads']")));
    assertThat(heads.items).containsExactly(new Header(1), new Header(2));
    JsonNode end = next();
    assertThat(end.path("method").asString()).isEqualTo("eth_unsubscribe");
    assertThat(end.path("params")).isEqualTo(json("[" + id + "]"));
  }

  @Test
  void tooManyOfThoseFailItAndAnIdThatComesLateIsUnsubscribed() throws Exception {
    Reader<Header> heads = Reader.of(client.newHeads());
    JsonNode asked = next();
    for (int i = 0; i < 300; i++) {
      head("'0x1'", i);
    }
    assertThat(failureOf(heads.ended)).isInstanceOf(RpcBackPressureException.class);

    reply(asked, "'0x1'");
    assertThat(next().path("params")).isEqualTo(json("['0x1']"));
  }

  @Test
  void anIdThatIsGivenTwiceIsUnsubscribedByItsLastReader() throws Exception {
    Reader<Header> first = Reader.of(client.newHeads());
    reply(next(), "1");
    Reader<Header> second = Reader.of(client.newHeads());
    reply(next(), "1");
    head("1", 1);
    eventually().until(() -> first.items.size() + second.items.size() == 2);

    first.cancel();
    assertThat(server.unreadBytes).hasValue(0);
    second.cancel();
    assertThat(next().path("method").asString()).isEqualTo("eth_unsubscribe");
  }

  @Test
  void anUnsubscribeThatIsRefusedForNowIsSentAgain() throws Exception {
    CompletableFuture<Stream<String>> words = client.async().watch("a");
    reply(next(), "1");
    resultOf(words).close();
    String error = "{'code':-32005,'message':'Slow down','data':{'retryAfterMs':1}}";
    server.send(bytes("{'jsonrpc':'2.0','id':" + next().path("id") + ",'error':" + error + "}"));

    assertThat(next().path("method").asString()).isEqualTo("unwatch");
  }

  @Test
  void eachWayToFailIsNamed() throws Exception {
    Reader<Header> noId = Reader.of(client.newHeads());
    reply(next(), "true");
    assertThat(failureOf(noId.ended)).hasMessageContaining("is no subscription's id");

    Reader<Header> refused = Reader.of(client.newHeads());
    reply(next(), "1");
    server.send(bytes(notification("eth_subscription", "{'subscription':1,'error':'Lagging'}")));
    assertThat(failureOf(refused.ended)).isInstanceOf(RpcException.class).hasMessage("Lagging");

    Reader<Header> holed = Reader.of(client.newHeads());
    reply(next(), "2");
    server.send(bytes("{'jsonrpc':'2.0','method':'eth_subscription','params':{"));
    assertThat(failureOf(holed.ended)).hasMessageContaining("may be lost");
  }

  @Test
  void aServerThatNeverGivesAnIdTimesOut() {
    RpcLimits brief = RpcLimits.builder().callTimeout(Duration.ofMillis(50)).build();
    try (ScriptedPeer silent = new ScriptedPeer(builder -> builder.limits(brief))) {
      assertThatThrownBy(() -> new ChainClient(silent.channel).watch("a"))
          .isInstanceOf(RpcTimeoutException.class);
    }
  }
}
