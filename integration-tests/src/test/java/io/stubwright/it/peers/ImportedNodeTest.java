package io.stubwright.it.peers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stubwright.http.RpcHttpClient;
import io.stubwright.it.peers.node.BlockTag;
import io.stubwright.it.peers.node.Eth;
import io.stubwright.it.peers.node.EthClient;
import io.stubwright.it.peers.node.ExecutionRevertedException;
import io.stubwright.it.peers.node.Header;
import io.stubwright.it.peers.node.Transaction;
import io.stubwright.ws.RpcWsClient;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A client that was imported from a document drives a real node. */
@ExtendWith(Peers.class)
class ImportedNodeTest {
  private static final BigInteger AMOUNT = BigInteger.TEN.pow(19);

  /** PUSH1 42, PUSH1 0, MSTORE8, PUSH1 1, PUSH1 0, REVERT */
  private static final byte[] REVERTING = HexFormat.of().parseHex("602a60005360016000fd");

  @Test
  void paysSeesTheBlockAndCatchesARevert() throws Exception {
    AnvilTest anvil = new AnvilTest();
    try (Peer node = Peer.start(anvil.node());
        RpcHttpClient http =
            RpcHttpClient.builder(node.uri("http", 0)).dialect(anvil.dialect()).build();
        RpcWsClient ws =
            RpcWsClient.builder(node.uri("ws", 0)).dialect(anvil.dialect()).connect()) {
      Eth eth = new EthClient(http);
      String payer = eth.accounts().get(0);
      String payee = eth.accounts().get(1);
      CompletableFuture<Header> head =
          first(new EthClient(ws).async().subscribeNewHeads().get(30, TimeUnit.SECONDS));

      String hash =
          eth.sendTransaction(Transaction.builder().from(payer).to(payee).value(AMOUNT).build());
      BigInteger number = head.get(30, TimeUnit.SECONDS).number();

      assertThat(eth.chainId()).isEqualTo(31337);
      assertThat(eth.getBlockByNumber(number, false).transactions()).containsExactly(hash);
      assertThat(eth.getBlockByNumber(number.add(BigInteger.ONE), false)).isNull();
      assertThat(eth.getBalance(payee))
          .isEqualTo(eth.getBalance(payee, BlockTag.EARLIEST).add(AMOUNT));
      assertThatExceptionOfType(ExecutionRevertedException.class)
          .isThrownBy(() -> eth.call(Transaction.builder().input(REVERTING).build()))
          .satisfies(reverted -> assertThat(reverted.data()).containsExactly(42));
    }
  }

  private static <T> CompletableFuture<T> first(Flow.Publisher<T> items) {
    CompletableFuture<T> first = new CompletableFuture<>();
    items.subscribe(
        new Flow.Subscriber<T>() {
          @Override
          public void onSubscribe(Flow.Subscription subscription) {
            subscription.request(1);
          }

          @Override
          public void onNext(T item) {
            first.complete(item);
          }

          @Override
          public void onError(Throwable failure) {
            first.completeExceptionally(failure);
          }

          @Override
          public void onComplete() {
            first.cancel(false);
          }
        });
    return first;
  }
}
