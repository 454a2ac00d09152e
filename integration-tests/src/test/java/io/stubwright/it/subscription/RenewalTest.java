package io.stubwright.it.subscription;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.resultOf;
import static io.stubwright.it.engine.Wire.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.RpcClosedException;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.ws.RpcWsClient;
import io.stubwright.ws.RpcWsClient.SubscriptionGap;
import io.stubwright.ws.RpcWsServer;
import java.time.Duration;
import java.util.Iterator;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Subscriptions across a lost WebSocket. */
@Timeout(60)
class RenewalTest {
  private final ChainService chain = new ChainService();
  private final AtomicReference<RpcException> refusal = new AtomicReference<>();
  private final RpcEndpoint endpoint =
      chain
          .endpoint()
          .interceptor(
              (call, next) -> {
                RpcException once = refusal.getAndSet(null);
                return once == null ? next.proceed() : CompletableFuture.failedFuture(once);
              })
          .build();
  private final RpcWsServer server = RpcWsServer.builder().port(0).mount("/rpc", endpoint).start();

  @AfterEach
  void close() {
    server.close();
  }

  private RpcWsClient.Builder client() {
    return RpcWsClient.builder(server.uri("/rpc")).retry(3, Duration.ofMillis(10));
  }

  private void dropConnections() {
    endpoint.sessions().forEach(session -> session.close());
  }

  @Test
  void byDefaultItEndsAfterTheItemsThatHadCome() {
    try (RpcWsClient ws = client().connect()) {
      Iterator<String> words = new ChainClient(ws).watch("a").iterator();
      assertThat(words.next()).isEqualTo("a");
      dropConnections();

      assertThatThrownBy(words::next).isInstanceOf(RpcClosedException.class);
      eventually().until(() -> chain.closed.get() == 1);
      assertThat(chain.opened).hasValue(1);
    }
  }

  @Test
  void aRenewedOneTellsOfItsGapBeforeItsNewItems() throws Exception {
    BlockingQueue<SubscriptionGap> gaps = new LinkedBlockingQueue<>();
    Semaphore backfilled = new Semaphore(0);
    Consumer<SubscriptionGap> onGap =
        gap -> {
          gaps.add(gap);
          backfilled.acquireUninterruptibly();
        };
    try (RpcWsClient ws = client().renewSubscriptions(onGap).connect()) {
      Reader<Chain.Header> heads = Reader.of(resultOf(new ChainClient(ws).async().newHeads()));
      for (int round = 1; round <= 2; round++) {
        int before = round - 1;
        refusal.set(
            new RpcException(RpcException.RATE_LIMITED, "Wait", json("{'retryAfterMs':5}")));
        dropConnections();
        assertThat(gaps.take())
            .isEqualTo(new SubscriptionGap("eth_subscribe", json("['newHeads']")));
        chain.mine(round);
        eventually().during(Duration.ofMillis(100)).until(() -> heads.items.size() == before);
        backfilled.release();
        eventually().until(() -> heads.items.size() == before + 1);
      }
      heads.cancel();
      eventually().until(() -> chain.closed.get() == 3);
    }
  }

  @Test
  void aRenewalEndsWhenItIsRefusedOrTheClientStops() throws Exception {
    try (RpcWsClient ws = client().renewSubscriptions(gap -> {}).connect()) {
      Reader<Chain.Header> refused = Reader.of(resultOf(new ChainClient(ws).async().newHeads()));
      refusal.set(new RpcException(RpcException.FORBIDDEN, "No longer"));
      dropConnections();
      assertThat(failureOf(refused.ended)).hasMessage("No longer");

      Reader<Chain.Header> orphan = Reader.of(resultOf(new ChainClient(ws).async().newHeads()));
      server.close();
      assertThat(failureOf(orphan.ended)).isInstanceOf(RpcClosedException.class);
    }
  }
}
