package io.stubwright.it.peers;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.opentelemetry.sdk.trace.data.SpanData;
import io.stubwright.RpcBatch;
import io.stubwright.RpcDialect;
import io.stubwright.RpcTransport;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.it.micrometer.Tracing;
import io.stubwright.it.peers.Ethereum.Header;
import io.stubwright.it.peers.Ethereum.Transaction;
import io.stubwright.it.typescript.Node;
import io.stubwright.ws.RpcWsClient;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Flow;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Our clients against a real node, which has a chain of its own. Every call is traced. */
@ExtendWith(Peers.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class EthereumNodeContract {
  enum Wire {
    HTTP,
    WEBSOCKET
  }

  private static final BigInteger AMOUNT = BigInteger.TEN.pow(19);

  private Peer node;
  private Tracing tracing;
  private Wiretap tap;
  private RpcHttpClient http;
  private RpcWsClient ws;

  abstract ProcessBuilder node();

  abstract RpcDialect dialect();

  abstract void isARevert(AbstractThrowableAssert<?, ?> failure);

  @BeforeAll
  void start() throws IOException {
    node = Peer.start(node());
  }

  @AfterAll
  void stop() throws IOException {
    node.close();
  }

  @BeforeEach
  void connect() throws IOException {
    tracing = new Tracing();
    tap = new Wiretap();
    http =
        RpcHttpClient.builder(node.uri("http", 0))
            .dialect(dialect())
            .interceptor(tracing.micrometer.clientInterceptor())
            .build();
    ws =
        RpcWsClient.builder(node.uri("ws", 0))
            .dialect(dialect())
            .interceptor(tracing.micrometer.clientInterceptor())
            .format(tap)
            .connect();
  }

  @AfterEach
  void disconnect() {
    http.close();
    ws.close();
  }

  @ParameterizedTest
  @EnumSource
  void aBalanceWithNoBlockIsTheLatest(Wire wire) {
    Ethereum eth = new EthereumClient(over(wire));
    String payee = eth.accounts().get(1);
    BigInteger before = eth.getBalance(payee, "latest");

    pay(eth);

    assertThat(eth.getBalance(payee, null)).isEqualTo(before.add(AMOUNT));
  }

  @ParameterizedTest
  @EnumSource
  void callsAreTracedAloneAndInABatch(Wire wire) throws Exception {
    EthereumClient eth = new EthereumClient(over(wire));
    RpcBatch batch = over(wire).batch();
    CompletableFuture<BigInteger> chain = eth.in(batch).chainId();
    CompletableFuture<Ethereum.Syncing> syncing = eth.in(batch).syncing();
    batch.send();

    assertThat(resultOf(chain)).isEqualTo(31337);
    assertThat(resultOf(syncing)).isEqualTo(new Ethereum.Syncing.No(false));
    assertThat(eth.accounts()).hasSize(2);
    assertThat(tracing.spans(3))
        .extracting(SpanData::getName)
        .containsExactlyInAnyOrder("eth_chainId", "eth_syncing", "eth_accounts");
  }

  @ParameterizedTest
  @EnumSource
  void aRevertIsAnError(Wire wire) {
    Ethereum eth = new EthereumClient(over(wire));
    // PUSH1 0, PUSH1 0, REVERT
    Ethereum.Call reverting = new Ethereum.Call("0x60006000fd");

    isARevert(assertThatThrownBy(() -> eth.call(reverting, "latest")));
  }

  @Test
  void newHeadsComeUntilTheSubscriptionIsCancelled() throws Exception {
    Ethereum eth = new EthereumClient(http);
    Heads heads = new Heads();
    new EthereumClient(ws).newHeads().subscribe(heads);
    var id = tap.replyTo("eth_subscribe").get("result");

    List<String> payments = List.of(pay(eth), pay(eth));
    eventually().until(() -> heads.seen.size() == 2);
    resultOf(heads.subscription).cancel();

    BigInteger first = heads.seen.get(0).number();
    BigInteger second = heads.seen.get(1).number();
    assertThat(eth.getBlockByNumber(first, false).orElseThrow().transactions())
        .containsExactly(new Transaction.Hash(payments.get(0)));
    assertThat(eth.getBlockByNumber(second, true).orElseThrow().transactions())
        .containsExactly(new Transaction.Full(payments.get(1), AMOUNT));
    assertThat(eth.getBlockByNumber(second.add(BigInteger.ONE), false)).isEmpty();
    assertThat(tap.sent("eth_unsubscribe").get("params")).containsExactly(id);
    assertThat(tap.replyTo("eth_unsubscribe").get("result").booleanValue()).isTrue();
  }

  @Test
  @ExtendWith(Node.class)
  void theTypeScriptClientDoesTheSame() throws Exception {
    Map<String, String> environment =
        Map.of(
            "HTTP_URL", node.uri("http", 0).toString(),
            "WS_URL", node.uri("ws", 0).toString(),
            "OMITS_TRAILING_NULLS", String.valueOf(dialect().omitsTrailingNulls()));
    try (Node.Script script = Node.start("ethereum.test", environment)) {
      assertThat(script.output()).containsPattern("pass [1-9]").contains("fail 0", "cancelled 0");
    }
  }

  private RpcTransport over(Wire wire) {
    return wire == Wire.HTTP ? http : ws;
  }

  /** Returns the hash of a payment, once it is in a block. */
  private static String pay(Ethereum eth) {
    List<String> accounts = eth.accounts();
    BigInteger before = eth.getBalance(accounts.get(1), "latest");
    String hash =
        eth.sendTransaction(new Ethereum.Transfer(accounts.get(0), accounts.get(1), AMOUNT));
    eventually().until(() -> !eth.getBalance(accounts.get(1), "latest").equals(before));
    return hash;
  }

  private static final class Heads implements Flow.Subscriber<Header> {
    final List<Header> seen = new CopyOnWriteArrayList<>();
    final CompletableFuture<Flow.Subscription> subscription = new CompletableFuture<>();

    @Override
    public void onSubscribe(Flow.Subscription given) {
      subscription.complete(given);
      given.request(Long.MAX_VALUE);
    }

    @Override
    public void onNext(Header header) {
      seen.add(header);
    }

    @Override
    public void onError(Throwable failure) {
      subscription.obtrudeException(failure);
    }

    @Override
    public void onComplete() {
      onError(new AssertionError("A node's heads do not end"));
    }
  }
}
