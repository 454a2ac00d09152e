package io.stubwright.it.engine;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.resultOf;
import static io.stubwright.it.engine.Wire.codeOf;
import static io.stubwright.it.engine.Wire.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.stubwright.RpcChannel;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcHub;
import io.stubwright.RpcLimits;
import io.stubwright.RpcLink;
import io.stubwright.RpcMessageFormat;
import io.stubwright.RpcSession;
import io.stubwright.RpcTransport;
import io.stubwright.Rule;
import io.stubwright.it.contract.LabClient;
import io.stubwright.it.contract.LabService;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TopicsTest {
  private final RpcHub hub = RpcHub.inMemory();
  private final RpcEndpoint.Builder endpoint = RpcEndpoint.builder().hub(hub);
  private final List<ScriptedPeer> peers = new ArrayList<>();

  @AfterEach
  void disconnect() {
    peers.forEach(ScriptedPeer::close);
  }

  private ScriptedPeer subscriber(String... patterns) {
    ScriptedPeer peer = new ScriptedPeer(endpoint.build());
    peers.add(peer);
    List.of(patterns).forEach(peer.channel.session()::subscribe);
    return peer;
  }

  private static void publish(RpcTransport audience, String text) {
    new LabClient(audience).note(text);
  }

  private static String nextText(ScriptedPeer peer) throws InterruptedException {
    return Wire.json(peer.receive()).at("/params/text").asString();
  }

  @Test
  void eachAudienceReachesOnlyItsSessions() throws Exception {
    ScriptedPeer red = subscriber("room");
    ScriptedPeer blue = subscriber("room");
    ScriptedPeer idle = subscriber("room");
    red.channel.session().set("team", "red");
    idle.channel.session().unsubscribe("room");

    publish(hub.topic("room", Rule.equalTo("team", "red")), "reds");
    publish(
        hub.topic("room", session -> session.get("team", String.class).orElseThrow().isEmpty()),
        "nobody");
    publish(hub.session(blue.channel.session().id()), "you");
    publish(hub.topic("room"), "room");
    publish(hub.everyone(), "all");

    assertThat(List.of(nextText(red), nextText(red), nextText(red)))
        .containsExactly("reds", "room", "all");
    assertThat(List.of(nextText(blue), nextText(blue), nextText(blue)))
        .containsExactly("you", "room", "all");
    assertThat(nextText(idle)).isEqualTo("all");
  }

  @Test
  void onlyNotificationsCanBePublished() {
    assertThatIllegalArgumentException()
        .isThrownBy(new LabClient(hub.topic("room"))::notes)
        .withMessageContaining("@RpcNotification");
  }

  @Test
  void aMessageIsEncodedOncePerFormat() throws Exception {
    AtomicInteger encodings = new AtomicInteger();
    RpcMessageFormat wrapped =
        new RpcMessageFormat() {
          @Override
          public byte[] encode(byte[] json) {
            encodings.incrementAndGet();
            return Wire.bytes("'wrapped'");
          }

          @Override
          public byte[] decode(byte[] wire) {
            return wire;
          }
        };
    for (int i = 0; i < 10; i++) {
      peers.add(new ScriptedPeer(channel -> channel.endpoint(endpoint.build()).format(wrapped)));
    }
    ScriptedPeer plain = subscriber();

    publish(hub.everyone(), "once");

    assertThat(encodings).hasValue(1);
    assertThat(peers.get(9).receive()).isEqualTo("\"wrapped\"");
    assertThat(nextText(plain)).isEqualTo("once");
  }

  @Test
  void aSlowSubscriberIsDisconnectedAndOthersGoOn() throws Exception {
    endpoint.limits(RpcLimits.builder().maxQueuedBytes(2000).build());
    ScriptedPeer slow = subscriber("t");
    ScriptedPeer quick = subscriber("t");

    for (int i = 0; i < 100; i++) {
      publish(hub.topic("t"), "n" + i);
      assertThat(nextText(quick)).isEqualTo("n" + i);
    }

    assertThat(resultOf(slow.closeReason)).isEqualTo(RpcLink.CloseReason.TOO_SLOW);
  }

  @Test
  void orItLosesItsOldestMessagesWhichAreCounted() throws Exception {
    endpoint
        .limits(RpcLimits.builder().maxQueuedBytes(2000).build())
        .slowSubscriber(RpcEndpoint.SlowSubscriber.DROP_OLDEST);
    ScriptedPeer slow = subscriber("t");
    for (int i = 100; i < 200; i++) {
      publish(hub.topic("t"), "n" + i);
    }

    List<String> received = new ArrayList<>();
    while (!received.contains("n199")) {
      received.add(nextText(slow));
    }
    assertThat(received).isSorted().hasSize(100 - (int) hub.droppedMessages());
    assertThat(hub.droppedMessages()).isGreaterThan(50);
    assertThat(slow.closeReason).isNotDone();
  }

  @Test
  void subscriptionsAreCappedAndEndWithTheSession() {
    endpoint.limits(RpcLimits.builder().maxSubscriptions(2).build());
    ScriptedPeer peer = subscriber("a", "b", "a");
    RpcSession session = peer.channel.session();

    assertThat(codeOf(() -> session.subscribe("c"))).isEqualTo(-32006);
    peer.close();
    eventually().until(() -> session.subscriptions().isEmpty());
  }

  @Test
  void clientsSubscribeOnlyWhereAnAuthoriserLetsThem() throws Exception {
    ScriptedPeer closed = subscriber();
    closed.sendJson(request("rpc.subscribe", "{'pattern':'public.*'}"));
    assertThat(closed.receive()).contains("-32601");

    endpoint.subscriptions((session, pattern) -> pattern.startsWith("public."));
    ScriptedPeer peer = subscriber();
    peer.sendJson(request("rpc.subscribe", "{'pattern':'*'}"));
    assertThat(peer.receive()).contains("-32003");
    peer.sendJson(request("rpc.subscribe", "{'pattern':'public.[a'}"));
    assertThat(peer.receive()).contains("-32602", "has a [ with no ]");
    peer.sendJson(request("rpc.subscribe", "{'pattern':'public.*'}"));
    assertThat(peer.receive()).contains("\"result\":null");
    assertThat(peer.channel.session().subscriptions()).containsExactly("public.*");
    peer.sendJson(request("rpc.unsubscribe", "['public.*']"));
    assertThat(peer.receive()).contains("\"result\":null");
    assertThat(peer.channel.session().subscriptions()).isEmpty();
  }

  @Test
  void aMessagePastTheSizeLimitFailsItsPublisherAndNoSubscriber() {
    endpoint.limits(RpcLimits.builder().maxMessageSize(100).build());
    ScriptedPeer peer = subscriber("t");

    assertThatException()
        .isThrownBy(() -> publish(hub.topic("t"), "x".repeat(100)))
        .withMessageContaining("the limit is 100");
    assertThat(peer.unreadBytes).hasValue(0);
  }

  @Test
  void anEndpointHasAHubOfItsOwnWhichItsCopiesShare() {
    RpcEndpoint.Builder builder = RpcEndpoint.builder();
    RpcEndpoint first = builder.build();

    assertThat(first.hub())
        .isNotSameAs(builder.build().hub())
        .isSameAs(first.toBuilder().build().hub());
  }

  @Test
  void aCallerThatSubscribesWithNoConnectionIsToldSo() {
    LabClient client = new LabClient(RpcTransport.inProcess(new LabService().endpoint().build()));

    assertThatException()
        .isThrownBy(() -> client.join("t"))
        .withMessageContaining("two-way connection");
  }

  @Test
  void aForgottenHubAndForgottenCallbacksAreEachLoggedOnce() {
    RpcEndpoint server = new LabService().endpoint().build();
    try (CapturedLog log = new CapturedLog("io.stubwright");
        RpcChannel channel = RpcChannel.inProcess(server, RpcEndpoint.builder().build())) {
      new LabClient(channel).join("t");
      for (RpcHub target : List.of(hub, hub, server.hub(), server.hub())) {
        publish(target.topic("t"), "lost");
      }
      // A request starts after the notifications before it.
      server.sessions().get(0).peer().call("rpc.ping", Wire.json("[]")).join();

      assertThat(log.lines).filteredOn(line -> line.contains(".hub(hub)")).hasSize(1);
      assertThat(log.lines)
          .filteredOn(line -> line.contains("\"lab.note\" was dropped"))
          .hasSize(1);
    }
  }
}
