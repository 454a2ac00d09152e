package io.stubwright.it.contract;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.restingValue;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stubwright.RpcBatch;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcLimits;
import io.stubwright.RpcTimeoutException;
import io.stubwright.RpcTransport;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.node.MissingNode;

/** What every transport does. Each transport's test extends it. */
public abstract class TransportContract {
  private final Deque<AutoCloseable> resources = new ArrayDeque<>();
  protected final LabService lab = new LabService();

  /** Serves the endpoint and returns a client of it; see {@link #closeAfter}. */
  protected abstract RpcTransport connect(RpcEndpoint endpoint) throws Exception;

  /** Sends the case's bytes, and returns the reply, empty if none came. HTTP checks the status. */
  protected abstract String exchange(RpcEndpoint endpoint, WireCase wireCase) throws Exception;

  protected boolean supports(WireCase wireCase) {
    return !wireCase.needsHttp();
  }

  /** Closes the resource after the test, the last one first. */
  protected final <T extends AutoCloseable> T closeAfter(T resource) {
    resources.push(resource);
    return resource;
  }

  @AfterEach
  protected final void closeResources() throws Exception {
    lab.close();
    while (!resources.isEmpty()) {
      resources.pop().close();
    }
  }

  @TestFactory
  Stream<DynamicTest> wireCases() throws IOException {
    RpcEndpoint endpoint = ConformanceService.endpoint();
    return DynamicTest.stream(
        WireCase.all().stream().filter(this::supports),
        WireCase::toString,
        wireCase -> {
          try {
            wireCase.check(exchange(endpoint, wireCase));
          } finally {
            closeResources();
          }
        });
  }

  private RpcTransport transport() throws Exception {
    return connect(lab.endpoint().build());
  }

  @Test
  void resultsAndErrorsArriveTyped() throws Exception {
    ConformanceClient client = new ConformanceClient(transport());

    assertThat(client.withdraw(30)).isEqualTo(70);
    assertThat(resultOf(client.async().echo("Zoë 🌍"))).isEqualTo("Zoë 🌍");
    assertThatExceptionOfType(NotEnoughMoney.class)
        .isThrownBy(() -> client.withdraw(250))
        .satisfies(e -> assertThat(e.data()).isEqualTo(new NotEnoughMoney.Data(100, 250)));
    assertThatExceptionOfType(RpcException.class)
        .isThrownBy(client::crash)
        .withMessage("Internal error")
        .satisfies(e -> assertThat(e.data().propertyNames()).containsExactly("requestId"));
  }

  @Test
  void aLargeMessageTravelsBothWays() throws Exception {
    String text = "é🌍x".repeat(400_000);

    assertThat(new ConformanceClient(transport()).echo(text).equals(text)).isTrue();
  }

  @Test
  void eachCallOfABatchEndsOnItsOwn() throws Exception {
    RpcTransport transport = transport();
    ConformanceClient client = new ConformanceClient(transport);
    RpcBatch batch = transport.batch();
    CompletableFuture<Integer> first = client.in(batch).subtract(9, 4);
    CompletableFuture<Integer> refused = client.in(batch).withdraw(101);
    CompletableFuture<Void> noted = new LabClient(transport).in(batch).note("between");
    CompletableFuture<List<Integer>> items = new LabClient(transport).in(batch).count(200);
    CompletableFuture<List<String>> notes = new LabClient(transport).in(batch).notes();
    batch.send();

    assertThat(resultOf(first)).isEqualTo(5);
    assertThat(failureOf(refused)).isInstanceOf(NotEnoughMoney.class);
    assertThat(resultOf(noted)).isNull();
    assertThat(resultOf(items)).isEqualTo(IntStream.range(0, 200).boxed().toList());
    assertThat(resultOf(notes)).containsExactly("between");
  }

  @Test
  void concurrentCallsGetTheirOwnReplies() throws Exception {
    ConformanceClient client = new ConformanceClient(transport());
    List<CompletableFuture<String>> replies =
        IntStream.range(0, 100).mapToObj(i -> client.async().echo("n" + i)).toList();

    for (int i = 0; i < replies.size(); i++) {
      assertThat(resultOf(replies.get(i))).isEqualTo("n" + i);
    }
  }

  @Test
  void aCallbackMayMakeABlockingCall() throws Exception {
    RpcTransport transport = transport();
    CompletableFuture<String> chained =
        new LabClient(transport).later().thenApply(new ConformanceClient(transport)::echo);
    lab.nextFuture().complete("done");

    assertThat(resultOf(chained)).isEqualTo("done");
  }

  @Test
  void pingAndDiscoveryAreServed() throws Exception {
    RpcTransport transport = transport();

    assertThat(resultOf(transport.call("rpc.ping", MissingNode.getInstance())).asString())
        .isEqualTo("pong");
    assertThat(
            resultOf(transport.call("rpc.discover", MissingNode.getInstance()))
                .path("methods")
                .findValuesAsString("name"))
        .contains("subtract", "lab.later");
  }

  @Test
  void cancellingAFutureCancelsTheMethods() throws Exception {
    CompletableFuture<String> call = new LabClient(transport()).later();
    CompletableFuture<String> serverSide = lab.nextFuture();
    call.cancel(true);

    eventually().until(serverSide::isCancelled);
  }

  @Test
  void aBlockedMethodSeesTheCancel() throws Exception {
    CompletableFuture<String> call = new LabClient(transport()).async().untilCancelled();
    eventually().until(() -> lab.blocked.get() == 1);
    call.cancel(true);

    eventually().until(() -> lab.sawCancel.get() == 1);
  }

  @Test
  void aTimeOutEndsTheCallOnBothSides() throws Exception {
    RpcTransport transport = transport();
    LabClient client = new LabClient(transport.withTimeout(Duration.ofMillis(300)));
    assertThat(new LabClient(transport).notes()).isEmpty();

    assertThatExceptionOfType(RpcTimeoutException.class)
        .isThrownBy(client::untilCancelled)
        .withMessageContaining("lab.untilCancelled");
    assertThat(failureOf(client.later())).isInstanceOf(RpcTimeoutException.class);
    eventually().until(() -> lab.sawCancel.get() == lab.blocked.get());
    eventually().until(() -> lab.futures.stream().allMatch(CompletableFuture::isCancelled));
  }

  @Test
  void theServersDeadlineAnswersWhileTheMethodStillBlocks() throws Exception {
    RpcLimits limits = RpcLimits.builder().callTimeout(Duration.ofMillis(100)).build();
    RpcTransport transport = connect(lab.endpoint().limits(limits).build());

    assertThatExceptionOfType(RpcException.class)
        .isThrownBy(new LabClient(transport.withTimeout(Duration.ofSeconds(30)))::block)
        .satisfies(e -> assertThat(e.code()).isEqualTo(RpcException.DEADLINE_PASSED));
  }

  @Test
  void aStreamGivesEveryItemInOrder() throws Exception {
    LabClient client = new LabClient(transport());

    try (Stream<Integer> items = client.count(1000);
        Stream<Integer> none = client.count(0)) {
      assertThat(items.toList()).isEqualTo(IntStream.range(0, 1000).boxed().toList());
      assertThat(none.toList()).isEmpty();
    }
    assertThat(resultOf(client.async().published(100))).hasSize(100).isSorted();
    assertThat(lab.producersClosed).hasValue(2);
  }

  @Test
  void itemsArriveAsTheyAreProduced() throws Exception {
    try (Stream<String> stream = new LabClient(transport()).fed()) {
      Iterator<String> items = stream.iterator();
      for (String item : List.of("first", "second")) {
        lab.feed.add(item);
        assertThat(items.next()).isEqualTo(item);
      }
    }

    eventually().until(() -> lab.producersClosed.get() == 1);
  }

  @Test
  void aDeclaredErrorArrivesTypedAfterTheItemsBeforeIt() throws Exception {
    LabClient client = new LabClient(transport());
    for (int count : new int[] {0, 3}) {
      List<Integer> seen = new ArrayList<>();

      assertThatExceptionOfType(NotEnoughMoney.class)
          .isThrownBy(() -> client.failAfter(count).forEach(seen::add));
      assertThat(seen).hasSize(count);
    }
    assertThat(lab.producersClosed).hasValue(2);
  }

  @Test
  void anUnreadStreamHoldsItsProducerBackAndBlocksNoOtherCall() throws Exception {
    LabClient client = new LabClient(transport());

    try (Stream<String> stream = client.endless(20_000)) {
      // Socket buffers hold some megabytes; with no flow control the count would never rest.
      long ahead = restingValue(lab.produced::get);
      assertThat(ahead).isLessThan(2000);
      assertThat(client.notes()).isEmpty();
      assertThat(stream.limit(ahead + 100).count()).isEqualTo(ahead + 100);
    }

    eventually().until(() -> lab.producersClosed.get() == 1);
  }

  @Test
  void closingAStreamBeforeItsFirstItemClosesTheProducerOnce() throws Exception {
    Stream<String> stream = new LabClient(transport()).fed();
    eventually().until(() -> lab.producersOpened.get() == 1);
    stream.close();

    assertThat(restingValue(lab.producersClosed::get)).isEqualTo(1);
  }

  @Test
  void cancellingASubscriptionCancelsThePublisherOnce() throws Exception {
    CompletableFuture<Long> first = new CompletableFuture<>();
    new LabClient(transport())
        .published(-1)
        .subscribe(
            new Flow.Subscriber<Long>() {
              private Flow.Subscription subscription;

              @Override
              public void onSubscribe(Flow.Subscription given) {
                subscription = given;
                given.request(1);
              }

              @Override
              public void onNext(Long item) {
                subscription.cancel();
                first.complete(item);
              }

              @Override
              public void onError(Throwable failure) {
                first.completeExceptionally(failure);
              }

              @Override
              public void onComplete() {
                first.complete(-1L);
              }
            });

    assertThat(resultOf(first)).isZero();
    assertThat(restingValue(lab.producersClosed::get)).isEqualTo(1);
  }
}
