package io.stubwright.it.engine;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcService;
import io.stubwright.RpcTransport;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Holds what the manual says of a future that several callers wait for. */
class SharedFutureTest {
  @RpcService
  interface Prices {
    CompletableFuture<String> latest();
  }

  private final CompletableFuture<String> shared = new CompletableFuture<>();
  private final List<CompletableFuture<String>> returned = new CopyOnWriteArrayList<>();

  /** Makes two calls, cancels the first, and returns the second. */
  private CompletableFuture<String> secondAfterCancel(
      UnaryOperator<CompletableFuture<String>> handOut) {
    Prices prices =
        () -> {
          CompletableFuture<String> future = handOut.apply(shared);
          returned.add(future);
          return future;
        };
    RpcEndpoint endpoint =
        RpcEndpoint.builder().add(new SharedFutureTest_PricesDispatcher(prices)).build();
    Prices client = new SharedFutureTest_PricesClient(RpcTransport.inProcess(endpoint));
    CompletableFuture<String> first = client.latest();
    CompletableFuture<String> second = client.latest();
    eventually().until(() -> returned.size() == 2);
    first.cancel(true);
    eventually().until(() -> returned.stream().anyMatch(CompletableFuture::isCancelled));
    return second;
  }

  @Test
  void oneCallersCancelEndsItForAll() throws Exception {
    assertThat(failureOf(secondAfterCancel(future -> future))).isInstanceOf(RpcException.class);
  }

  @Test
  void aCopyForEachCallerKeepsThemApart() throws Exception {
    CompletableFuture<String> second = secondAfterCancel(CompletableFuture::copy);
    shared.complete("42");

    assertThat(resultOf(second)).isEqualTo("42");
  }
}
