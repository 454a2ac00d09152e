package io.stubwright.it.engine;

import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.resultOf;
import static io.stubwright.it.engine.Wire.notification;
import static io.stubwright.it.engine.Wire.request;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcBatch;
import io.stubwright.RpcChannel;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcLimits;
import io.stubwright.RpcTransportException;
import io.stubwright.it.contract.LabClient;
import io.stubwright.it.contract.LabService;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On a connection, no call waits for a reply that can no longer come. */
class RefusedMessagesTest {
  private static final RpcLimits TIGHT =
      RpcLimits.builder().maxBatch(2).maxNesting(10).maxMessageSize(1000).build();
  private static final String REFUSAL =
      "{'jsonrpc':'2.0','id':null,'error':{'code':-32600,'message':'too big'}}";
  private static final String DEEP = "[".repeat(20) + "]".repeat(20);

  @AutoClose private final LabService lab = new LabService();

  @AutoClose
  private final ScriptedPeer peer = new ScriptedPeer(lab.endpoint().limits(TIGHT).build());

  private final LabClient client = new LabClient(peer.channel);

  @Test
  void aMessagePastTheServersLimitsFailsItsOwnCallsAndNoOther() throws Exception {
    try (RpcChannel channel =
        RpcChannel.inProcess(lab.endpoint().limits(TIGHT).build(), RpcEndpoint.builder().build())) {
      LabClient remote = new LabClient(channel);
      CompletableFuture<String> innocent = remote.later();
      RpcBatch batch = channel.batch();
      var first = remote.in(batch).notes();
      var unused = remote.in(batch).note("second");
      var third = remote.in(batch).notes();
      batch.send();
      remote.note("x".repeat(2000));

      assertThat(failureOf(first)).isInstanceOf(RpcException.class).hasMessageContaining("3 items");
      assertThat(failureOf(third)).hasMessageContaining("3 items");
      assertThat(failureOf(channel.call("echo", Wire.json(DEEP)))).hasMessageContaining("nesting");
      assertThat(failureOf(remote.async().join("x".repeat(2000)))).hasMessageContaining("larger");
      lab.nextFuture().complete("unharmed");
      assertThat(resultOf(innocent)).isEqualTo("unharmed");
    }
  }

  @Test
  void theRefusalKeepsItsNullIdAndListsTheRequests() throws Exception {
    peer.sendJson(
        "{'params':['\\'}',{'id':9}," + DEEP + "],'id':'a','method':'x','jsonrpc':'2.0'}");

    var reply = Wire.json(peer.receive());
    assertThat(reply.get("id").isNull()).isTrue();
    assertThat(reply.at("/error/data")).isEqualTo(Wire.json("{'ids':['a']}"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'jsonrpc':'2.0','id':2,'result':NaN}",
        "{'result':[1,],'id':2}",
        "{'jsonrpc':'2.0','id':2}",
        "{'jsonrpc':'2.0','id':2,'result':'cut of",
        "{'jsonrpc':'2.0','result':[[[[[[[[[[[[1]]]]]]]]]]]],'id':'2'}",
        "[{'jsonrpc':'2.0','id':2,'result':tru}]",
        "{'jsonrpc':'2.0','id':2,'result':1,'result':2}"
      })
  void aReplyThatCannotBeReadFailsItsCallAndIsNotAnswered(String reply) throws Exception {
    CompletableFuture<String> innocent = sent(client.later());
    CompletableFuture<String> call = sent(client.later());

    peer.sendJson(reply);

    assertThat(failureOf(call))
        .isInstanceOf(RpcTransportException.class)
        .hasMessageContaining("The reply to lab.later cannot be read: ");
    assertNothingElseWasSent();
    assertThat(innocent).isNotDone();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {REFUSAL, "{'jsonrpc':'2.0','result':{'a':", "{'jsonrpc':'2.0','result':1}"})
  void aFailureThatNamesNoCallFallsOnTheOneThatIsLeft(String failure) throws Exception {
    CompletableFuture<String> slow = sent(client.later());
    CompletableFuture<String> refused = sent(client.later());
    peer.sendJson(failure);
    assertNothingElseWasSent();
    CompletableFuture<String> later = sent(client.later());
    assertThat(refused).isNotDone();

    peer.sendJson("{'jsonrpc':'2.0','id':1,'result':'slow'}");

    assertThat(resultOf(slow)).isEqualTo("slow");
    assertThat(failureOf(refused)).hasMessageMatching("too big|.* cannot be read: .*");
    assertThat(later).isNotDone();
  }

  @Test
  void aRefusalOfOurAnswerToGarbageFailsNoCall() throws Exception {
    CompletableFuture<String> call = sent(client.later());
    peer.sendJson("starting up");
    assertThat(peer.receive()).contains("-32700");

    peer.sendJson(REFUSAL);
    peer.sendJson("{'jsonrpc':'2.0','id':1,'result':'mine'}");

    assertThat(resultOf(call)).isEqualTo("mine");
  }

  @Test
  void asManyRefusalsAsMessagesFailThemAll() throws Exception {
    CompletableFuture<String> first = sent(client.later());
    CompletableFuture<String> second = sent(client.later());

    peer.sendJson(REFUSAL);
    peer.sendJson(REFUSAL);

    assertThat(failureOf(first)).isInstanceOf(RpcException.class).hasMessage("too big");
    assertThat(failureOf(second)).hasMessage("too big");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "starting up",
        "[INFO] got {'jsonrpc':'2.0','id':1}",
        "{'level':'warn','error':'disk'}",
        "{'level':'info','id':1}",
        "{'jsonrpc':'2.0','id':1,'params':[]}"
      })
  void whatIsNoReplyFailsNoCall(String noise) throws Exception {
    CompletableFuture<String> call = sent(client.later());

    peer.sendJson(noise);
    peer.sendJson("{'jsonrpc':'2.0','id':1,'result':'mine'}");

    assertThat(resultOf(call)).isEqualTo("mine");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "got a message",
        "42",
        "{'level':'info','id':7,'method':'GET'}",
        "{'jsonrpc':'2.0','method':'log','params':'text'}"
      })
  void garbageIsAnsweredAFewTimesUntilARequestComes(String garbage) throws Exception {
    for (int round = 0; round < 2; round++) {
      for (int i = 0; i < 50; i++) {
        peer.sendJson(garbage);
        peer.sendJson(notification("$/cancelRequest", "{'id':99}"));
      }
      for (int i = 0; i < 5; i++) {
        assertThat(peer.receive()).contains("\"error\"");
      }
      assertNothingElseWasSent();
    }
  }

  @Test
  void aBrokenRequestThatSomebodyWaitsForIsAlwaysAnswered() throws Exception {
    for (int i = 0; i < 20; i++) {
      peer.sendJson(request("echo", i % 2 == 0 ? DEEP : "5"));
      assertThat(peer.receive()).contains("-32600");
    }
  }

  private <T> T sent(T call) throws Exception {
    assertThat(peer.receive()).contains("lab.later");
    return call;
  }

  private void assertNothingElseWasSent() throws Exception {
    peer.sendJson(request("rpc.ping", "[]"));
    assertThat(peer.receive()).contains("pong");
    assertThat(peer.unreadBytes).hasValue(0);
  }
}
