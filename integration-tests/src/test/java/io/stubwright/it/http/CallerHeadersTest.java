package io.stubwright.it.http;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcBatch;
import io.stubwright.RpcClientInterceptor;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcLimits;
import io.stubwright.RpcPrincipal;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.it.contract.LabClient;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A call goes out with the headers of its own caller, whichever thread sends it. */
class CallerHeadersTest extends BothEngines {
  private static final ThreadLocal<String> USER = new ThreadLocal<>();
  private static final Duration BRIEF = Duration.ofMillis(1);

  private final AtomicInteger asked = new AtomicInteger();

  /** The user of each request that {@link #notingUsers} has served. */
  private final List<String> users = new CopyOnWriteArrayList<>();

  private URI notingUsers() {
    RpcAuthenticator noting =
        remote -> {
          users.add(remote.headers().first("X-User").orElse(""));
          return RpcPrincipal.ANONYMOUS;
        };
    return start(server(endpoint().authenticator(noting)));
  }

  private RpcHttpClient.Builder client(URI uri) {
    return RpcHttpClient.builder(uri)
        .retry(2, BRIEF)
        .headers(
            () -> {
              asked.incrementAndGet();
              return RpcHeaders.of("X-User", String.valueOf(USER.get()));
            });
  }

  private static <T> T as(String user, Supplier<T> call) {
    USER.set(user);
    try {
      return call.get();
    } finally {
      USER.remove();
    }
  }

  private static CompletableFuture<String> whoAmI(RpcHttpClient http, String user) {
    return as(user, () -> new ShopClient(http).async().header("X-User"));
  }

  @Test
  void onlyCallsOfOneCallerShareAWindow() throws Exception {
    URI uri = notingUsers();
    RpcHttpClient http =
        connect(
            client(uri)
                .limits(RpcLimits.builder().maxBatch(5).build())
                .batchWindow(Duration.ofHours(1)));
    List<CompletableFuture<String>> calls =
        IntStream.range(0, 15).mapToObj(i -> whoAmI(http, "user" + i % 3)).toList();

    for (int i = 0; i < calls.size(); i++) {
      assertThat(resultOf(calls.get(i))).isEqualTo("user" + i % 3);
    }
    assertThat(users).containsExactlyInAnyOrder("user0", "user1", "user2");
    assertThat(asked).hasValue(15);
    assertThat(resultOf(whoAmI(connect(client(uri).batchWindow(BRIEF)), "ada"))).isEqualTo("ada");
  }

  @Test
  void aBatchKeepsEachCallersHeadersWhoeverSendsIt() throws Exception {
    RpcHttpClient http = connect(client(start(server())));
    RpcBatch batch = http.batch();
    Supplier<CompletableFuture<String>> add = () -> new ShopClient(http).in(batch).header("X-User");
    CompletableFuture<String> ada = as("ada", add);
    List<CompletableFuture<String>> bob = new CopyOnWriteArrayList<>();
    resultOf(CompletableFuture.runAsync(() -> bob.add(as("bob", add))));
    as(
        "eve",
        () -> {
          batch.send();
          return null;
        });

    assertThat(resultOf(ada)).isEqualTo("ada");
    assertThat(resultOf(bob.get(0))).isEqualTo("bob");
  }

  @Test
  void anArgumentsOrAnInterceptorsHeaderDoesNotReachOtherCallsOfABatch() throws Exception {
    RpcClientInterceptor marking =
        (call, next) -> {
          if (call.params().toString().contains("x-mark")) {
            call.setHeader("X-Mark", "set");
          }
          return next.proceed();
        };
    RpcHttpClient http = connect(client(start(server())).interceptor(marking));
    RpcBatch batch = http.batch();
    ShopClient shop = new ShopClient(http);
    CompletableFuture<String> french = shop.in(batch).greeting(Optional.of("fr"));
    CompletableFuture<String> marked = shop.in(batch).header("x-mark");
    CompletableFuture<String> noLanguage = shop.in(batch).header("X-Language");
    CompletableFuture<String> noMark = shop.in(batch).header("X-MARK");
    batch.send();

    assertThat(resultOf(french)).isEqualTo(shop.greeting(Optional.of("fr")));
    assertThat(resultOf(marked)).isEqualTo("set");
    assertThat(resultOf(noLanguage)).isEmpty();
    assertThat(resultOf(noMark)).isEmpty();
  }

  @Test
  void aBatchThatIsSplitByItsHeadersStillRunsInOrder() throws Exception {
    RpcHttpClient http = connect(client(notingUsers()));
    RpcBatch batch = http.batch();
    List<String> callers = List.of("ada", "bob", "ada", "ada", "eve", "bob");
    List<CompletableFuture<Integer>> sales =
        callers.stream()
            .map(user -> as(user, () -> new ShopClient(http).in(batch).sell("tea")))
            .toList();
    batch.send();

    for (int i = 0; i < sales.size(); i++) {
      assertThat(resultOf(sales.get(i))).isEqualTo(9 - i);
    }
    assertThat(users).containsExactly("ada", "bob", "ada", "eve", "bob");
  }

  @Test
  void theRestOfASplitBatchGoesOnWhenAPartIsCancelled() throws Exception {
    RpcHttpClient http = connect(client(start(server())));
    RpcBatch batch = http.batch();
    CompletableFuture<String> stuck = as("ada", () -> new LabClient(http).in(batch).block());
    CompletableFuture<Integer> dropped =
        as("bob", () -> new ShopClient(http).in(batch).sell("tea"));
    CompletableFuture<Integer> last = as("eve", () -> new ShopClient(http).in(batch).sell("tea"));
    batch.send();

    dropped.cancel(true);
    stuck.cancel(true);

    assertThat(resultOf(last)).isEqualTo(9);
  }

  @Test
  void anInterceptorMayProceedOnAnotherThread() throws Exception {
    RpcClientInterceptor elsewhere =
        (call, next) ->
            CompletableFuture.completedFuture(0).thenComposeAsync(zero -> next.proceed());

    assertThat(resultOf(whoAmI(connect(client(start(server())).interceptor(elsewhere)), "ada")))
        .isEqualTo("ada");
  }

  @Test
  void aPublisherKeepsThoseOfItsMakerAndSoDoesItsCancel() throws Exception {
    URI uri = notingUsers();
    Flow.Publisher<Long> numbers =
        as("ada", () -> new LabClient(connect(client(uri))).published(-1));
    CompletableFuture<Flow.Subscription> subscription = new CompletableFuture<>();
    as(
        "eve",
        () -> {
          numbers.subscribe(new Idle(subscription));
          return null;
        });
    eventually().until(() -> users.size() == 1);
    resultOf(subscription).cancel();

    eventually().until(() -> users.size() == 2);
    assertThat(users).containsOnly("ada");
    assertThat(asked).hasValue(1);
  }

  @Test
  void aRetryKeepsThemUnlessTheHookReplacesThem() throws Exception {
    ScriptedServer server =
        scripted(
            (number, caller) ->
                caller.respond(
                    number % 2 == 1 ? 503 : 200, number % 2 == 1 ? "" : "{\"id\":1,\"result\":5}"));
    RpcHttpClient plain = connect(client(server.uri()));
    RpcHttpClient hooked = connect(client(server.uri()).retryHeaders(CallerHeadersTest::renew));

    assertThat(as("ada", () -> new ShopClient(plain).stock("tea"))).isEqualTo(5);
    assertThat(as("ada", () -> new ShopClient(hooked).stock("tea"))).isEqualTo(5);
    assertThat(server.requests)
        .map(request -> request.replaceFirst("(?s).*X-User: (\\S+).*", "$1"))
        .containsExactly("ada", "ada", "ada", "ada-renewed");
    assertThat(asked).hasValue(2);
  }

  @Test
  void theHookAlsoServesAnInterceptorThatTriesAgain() throws Exception {
    RpcClientInterceptor twice =
        (call, next) -> next.proceed().thenCompose(first -> next.proceed());
    RpcHttpClient http =
        connect(client(start(server())).interceptor(twice).retryHeaders(CallerHeadersTest::renew));

    assertThat(resultOf(whoAmI(http, "ada"))).isEqualTo("ada-renewed");
  }

  @Test
  void whatTheSupplierThrowsEndsTheCallLikeAnyFailure() throws Exception {
    RuntimeException noToken = new IllegalStateException("no token");
    RpcHttpClient http =
        connect(
            client(start(server()))
                .headers(
                    () -> {
                      throw noToken;
                    }));

    assertThat(failureOf(new ShopClient(http).async().sell("tea"))).isSameAs(noToken);
    assertThatThrownBy(() -> new ShopClient(http).sell("tea")).isSameAs(noToken);
    assertThatThrownBy(new ShopClient(http).aisles(1)::toList).isSameAs(noToken);
    assertThat(shop.stock).hasValue(10);
  }

  private static RpcHeaders renew(RpcHeaders headers) {
    return RpcHeaders.of("X-User", headers.first("X-User").orElseThrow() + "-renewed");
  }

  /** Hands over its subscription, and asks for nothing. */
  private record Idle(CompletableFuture<Flow.Subscription> subscription)
      implements Flow.Subscriber<Long> {
    @Override
    public void onSubscribe(Flow.Subscription given) {
      subscription.complete(given);
    }

    @Override
    public void onNext(Long item) {}

    @Override
    public void onError(Throwable failure) {}

    @Override
    public void onComplete() {}
  }
}
