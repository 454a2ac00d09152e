package io.stubwright.it.peers;

import static io.stubwright.it.contract.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcDialect;
import io.stubwright.RpcEndpoint;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.ws.RpcWsServer;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Flow;
import java.util.concurrent.SubmissionPublisher;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** viem against our server. Most of the assertions are in its script. */
@ExtendWith(Peers.class)
class ViemTest {
  @Test
  void takesOurServerForANode() throws Exception {
    Chain chain = new Chain();
    RpcEndpoint endpoint =
        RpcEndpoint.builder()
            .dialect(RpcDialect.ETHEREUM)
            .add(new EthereumDispatcher(chain))
            .build();
    try (RpcHttpServer http = RpcHttpServer.builder().port(0).mount("/", endpoint).start();
        RpcWsServer ws = RpcWsServer.builder().port(0).mount("/", endpoint).start()) {
      Peer.passes(
          "viem.test.js",
          Map.of("HTTP_URL", http.uri("/").toString(), "WS_URL", ws.uri("/").toString()));

      // The script has left its last subscription to the disconnect.
      eventually().until(() -> chain.peerCount().signum() == 0);
      assertThat(chain.heads).hasSize(2);
    }
  }

  /** Its subscriptions have their first items ready at once, and never end by themselves. */
  private static final class Chain implements Ethereum {
    final List<SubmissionPublisher<Header>> heads = new CopyOnWriteArrayList<>();
    private final AtomicInteger openLogs = new AtomicInteger();

    @Override
    public BigInteger chainId() {
      return BigInteger.valueOf(31337);
    }

    @Override
    public Syncing syncing() {
      return new Syncing.No(false);
    }

    @Override
    public List<String> accounts() {
      return List.of();
    }

    @Override
    public BigInteger getBalance(String address, String block) {
      return new BigInteger(address.substring(2), 16);
    }

    @Override
    public Optional<Block> getBlockByNumber(BigInteger number, boolean full) {
      Transaction only =
          full
              ? new Transaction.Full("0xa1", BigInteger.TEN.pow(20))
              : new Transaction.Hash("0xa1");
      return Optional.of(new Block(number, "0xb1", List.of(only)))
          .filter(block -> number.equals(BigInteger.ONE));
    }

    @Override
    public String sendTransaction(Transfer transfer) {
      throw new UnsupportedOperationException();
    }

    @Override
    public String call(Call call, String block) throws Reverted {
      throw new Reverted(call.data());
    }

    @Override
    public BigInteger peerCount() {
      long openHeads = heads.stream().filter(SubmissionPublisher::hasSubscribers).count();
      return BigInteger.valueOf(openHeads + openLogs.get());
    }

    @Override
    public Flow.Publisher<Header> newHeads() {
      return subscriber -> {
        SubmissionPublisher<Header> publisher = new SubmissionPublisher<>();
        publisher.subscribe(subscriber);
        heads.add(publisher);
        for (int number = 1; number <= 3; number++) {
          publisher.submit(new Header(BigInteger.valueOf(number), "0xb" + number));
        }
      };
    }

    @Override
    public Stream<Log> logs(Filter filter) {
      openLogs.incrementAndGet();
      return Stream.iterate(new Log(filter.address(), List.of(), "0x"), Chain::never)
          .onClose(openLogs::decrementAndGet);
    }

    private static Log never(Log last) {
      try {
        new CountDownLatch(1).await();
      } catch (InterruptedException unsubscribed) {
        Thread.currentThread().interrupt();
      }
      return last;
    }
  }
}
