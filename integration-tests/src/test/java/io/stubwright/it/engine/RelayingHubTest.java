package io.stubwright.it.engine;

import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcBackPressureException;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcHub;
import io.stubwright.RpcLimits;
import io.stubwright.it.contract.LabClient;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What a hub across nodes can rely on. */
class RelayingHubTest {
  private static final String GAP = "{\"jsonrpc\":\"2.0\",\"method\":\"$/topicGap\"}";

  private static final class Receiver extends RpcHub {
    void take(byte[] publication) {
      accept(publication);
    }

    void lose() {
      reportTopicGap();
    }
  }

  private final Receiver receiver = new Receiver();
  private final LabClient everyone =
      new LabClient(
          new RpcHub() {
            @Override
            protected void relay(byte[] publication) {
              receiver.take(publication);
            }
          }.everyone());

  @AutoClose
  private final ScriptedPeer peer =
      new ScriptedPeer(
          RpcEndpoint.builder()
              .hub(receiver)
              .limits(RpcLimits.builder().maxMessageSize(200).build())
              .build());

  @Test
  void aGapComesBetweenTheMessagesAroundIt() throws Exception {
    everyone.note("before");
    receiver.lose();
    everyone.note("after");

    assertThat(peer.receive()).contains("before");
    assertThat(peer.receive()).isEqualTo(GAP);
    assertThat(peer.receive()).contains("after");
  }

  @Test
  void manyGapsAreToldAsFewAndTheLastIsNotLeftOut() throws Exception {
    for (int i = 0; i < 1000; i++) {
      receiver.lose();
    }

    for (int i = 0; i < 4; i++) {
      assertThat(peer.receive()).isEqualTo(GAP);
    }
    assertThat(peer.unreadBytes.get()).isLessThan(10L * GAP.length());
  }

  @Test
  void aMessageTooLargeForThisNodeIsAGap() throws Exception {
    everyone.note("x".repeat(200));

    assertThat(peer.receive()).isEqualTo(GAP);
  }

  @Test
  void unreadablePublicationsDoNotFloodTheLog() {
    try (CapturedLog log = new CapturedLog("io.stubwright")) {
      for (int i = 0; i < 1000; i++) {
        receiver.take(Wire.bytes("{'stranger':1}"));
      }

      assertThat(log.lines)
          .filteredOn(line -> line.contains("unknown member"))
          .hasSizeBetween(1, 9);
      assertThat(peer.unreadBytes).hasValue(0);
    }
  }

  @Test
  void aPublisherWaitsForTheRelayAndIsGivenItsFailure() throws Exception {
    List<CompletableFuture<Void>> relays = new ArrayList<>();
    RpcHub slow =
        new RpcHub() {
          @Override
          protected CompletionStage<Void> relayWithBackPressure(byte[] publication) {
            relays.add(new CompletableFuture<>());
            return relays.get(relays.size() - 1);
          }
        };
    CompletableFuture<Void> first = new LabClient(slow.everyone()).async().note("first");
    CompletableFuture<Void> second = new LabClient(slow.everyone()).async().note("second");

    relays.get(1).completeExceptionally(new RpcBackPressureException("No room"));

    assertThat(failureOf(second)).isInstanceOf(RpcBackPressureException.class);
    assertThat(first).isNotDone();
    relays.get(0).complete(null);
    assertThat(resultOf(first)).isNull();
  }
}
