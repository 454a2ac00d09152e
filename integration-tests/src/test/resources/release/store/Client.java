package store;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.*;

import io.stubwright.*;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.stdio.RpcStdio;
import io.stubwright.ws.RpcWsClient;
import java.io.*;
import java.math.*;
import java.net.URI;
import java.time.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.function.Consumer;
import java.util.stream.*;
import store.Models.*;
import store.Store.*;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Calls every method of a {@link Server}, and checks what comes back. */
public final class Client implements Shopper {
  private final BlockingQueue<Sku> arrivals = new LinkedBlockingQueue<>();

  public void http(URI uri) throws Exception {
    try (RpcHttpClient http = RpcHttpClient.builder(uri).header("Authorization", "Bearer key").build()) {
      oneWay(http);
      assertThat(new StoreClient(http).who(3, Optional.of("s1"))).isEqualTo("ada 3 s1");
    }
  }

  public void webSocket(URI uri) throws Exception {
    try (RpcWsClient ws =
        RpcWsClient.builder(uri)
            .header("Authorization", "Bearer key")
            .header("X-Level", "3")
            .endpoint(callbacks())
            .connect()) {
      oneWay(ws);
      assertThat(new StoreClient(ws).who(3, Optional.empty())).isEqualTo("ada 3 -");
      ws.subscribe("new.*");
      twoWay(ws);
    }
  }

  public void stdio(InputStream in, OutputStream out) throws Exception {
    try (RpcStdio stdio = RpcStdio.builder(in, out).endpoint(callbacks()).open()) {
      oneWay(stdio);
      stdio.call("rpc.subscribe", json("[\"new.*\"]")).get(30, SECONDS);
      twoWay(stdio);
    }
  }

  @Override
  public String ask(String question) {
    return question + " Yes.";
  }

  @Override
  public void arrived(Sku sku) {
    arrivals.add(sku);
  }

  private RpcEndpoint callbacks() {
    return RpcEndpoint.builder().add(new Store_ShopperDispatcher(this)).build();
  }

  private static void oneWay(RpcTransport transport) throws Exception {
    StoreClient store = new StoreClient(transport);
    scalars(store);
    structures(store);
    constraints(store, transport);
    parameters(store, transport);
    errors(store);
    futures(store, transport);
    streams(store);
    store.note("hello");
    assertThat(store.nextNote()).isEqualTo("hello");
    assertThat(transport.call("rpc.discover", json("{}")).get(30, SECONDS).path("methods").findValuesAsString("name"))
        .contains("store.numbers", "shelf/span", "sum_subtract");
  }

  private void twoWay(RpcTransport transport) {
    StoreClient store = new StoreClient(transport);
    assertThat(store.callBack("A bag?")).isEqualTo("A bag? Yes.");
    store.publish("old.books", new Sku("b-0"));
    store.publish("new.books", new Sku("b-1"));
    assertThat(StoreService.next(arrivals)).isEqualTo(new Sku("b-1"));
  }

  private static void scalars(Store store) {
    Numbers numbers =
        new Numbers(true, (byte) -8, (short) 300, Integer.MIN_VALUE, Long.MAX_VALUE, 0.1f, -1e300,
            null, BigInteger.TEN.pow(40), new BigDecimal("12345678901234567890.100"));
    assertThat(store.numbers(numbers)).isEqualTo(numbers);
    Texts texts =
        new Texts('é', "\"a\"\n\\ \u0001 日本 😀", new UUID(1, 2), URI.create("urn:a:b"),
            Locale.CANADA_FRENCH, Currency.getInstance("EUR"));
    assertThat(store.texts(texts)).isEqualTo(texts);
    ZonedDateTime at = ZonedDateTime.parse("2030-01-31T09:30:00.123456789+01:00[Europe/Paris]");
    Times times =
        new Times(at.toInstant(), at.toLocalDate(), at.toLocalTime(), at.toLocalDateTime(),
            at.toOffsetDateTime(), at.toOffsetDateTime().toOffsetTime(), at, Year.from(at),
            YearMonth.from(at), MonthDay.from(at), Duration.ofMillis(90_500), Period.of(1, 2, 3),
            at.getZone(), at.getOffset());
    assertThat(store.times(times)).isEqualTo(times);
  }

  private static void structures(Store store) {
    Containers containers =
        new Containers(new byte[] {0, -1, 7}, new int[][] {{1}, {}}, Arrays.asList("a", null),
            Set.of(1L, 2L), new TreeSet<>(Set.of("b", "a")), EnumSet.allOf(Size.class),
            Map.of(Size.SMALL, 1), new EnumMap<>(Map.of(Size.LARGE, "l")), new TreeMap<>(Map.of(-1, "i")),
            Map.of(5L, true), Map.of(1.5, "d"), Map.of(new BigDecimal("1.50"), "e"), Map.of(true, "t"),
            Map.of(LocalDate.EPOCH, "day"), Optional.of("some"), Optional.empty(), OptionalInt.of(1),
            OptionalLong.of(2), OptionalDouble.empty());
    assertThat(store.containers(containers)).usingRecursiveComparison().isEqualTo(containers);

    FreeForm free =
        new FreeForm(json("null"), json("{\"a\":[1,true]}").asObject(), json("[\"x\"]").asArray(),
            Map.of("list", List.of("text", false)));
    assertThat(store.freeForm(free)).isEqualTo(free);

    Customer customer = new Customer();
    customer.note = "regular";
    customer.setVisits(4);
    Payment split = new Split(List.of(new Cash(), new Card("42")));
    Order order =
        new Order(new Sku("b-1"), Level.HIGH, new Tree<>(split, List.of(new Tree<>(new Cash(), List.of()))),
            new Parcel(250), customer, new Shelf("top"), List.of(), 2, BigInteger.valueOf(255),
            Map.of(BigInteger.TEN, new Span(3, 9)));
    assertThat(store.order(order)).usingRecursiveComparison().isEqualTo(order);
  }

  private static void constraints(Store store, RpcTransport transport) {
    Instant later = Instant.parse("2999-01-01T00:00:00Z");
    Form good =
        new Form("Ada", "AL", "ada", "ada@example.com", 5, 1, 0, BigDecimal.ONE, BigDecimal.TEN,
            LocalDate.EPOCH, later, true, List.of("a"), new Range(1, 2));
    assertThat(store.form(good)).isEqualTo(good);
    Form bad =
        new Form(" ", "ABC", "A", "ada", 6, 0, 1, BigDecimal.TEN, new BigDecimal("0.25"),
            LocalDate.of(2999, 1, 1), Instant.EPOCH, false, List.of(""), new Range(1, 2));
    assertThat(refusal(RpcException.INVALID_PARAMS, () -> store.form(bad)).data().path("fields").propertyNames())
        .containsExactlyInAnyOrderElementsOf(
            Stream.of("name", "initials", "slug", "email", "stars", "count", "debt", "price", "weight",
                    "born", "due", "agreed", "lines[0]")
                .map(member -> "value." + member)
                .toList());
    assertThatThrownBy(() -> transport.call("shelf/span", json("{\"low\":2,\"high\":1}")).get(30, SECONDS))
        .cause()
        .isInstanceOfSatisfying(RpcException.class, e -> assertThat(e.data().toString()).contains("is upside down"));
  }

  private static void parameters(Store store, RpcTransport transport) throws Exception {
    assertThat(store.defaults(1, Duration.ZERO, List.of(), Optional.of("n"))).isEqualTo("1 PT0S [] n");
    assertThat(transport.call("store.defaults", json("{\"the_id\":2}")).get(30, SECONDS).asString())
        .isEqualTo("2 PT5S [SMALL] -");
    assertThat(transport.call("store.defaults", json("[3,\"PT1S\",[\"BIG\",\"new\"]]")).get(30, SECONDS).asString())
        .isEqualTo("3 PT1S [LARGE, OTHER] -");
    assertThat(store.width(new Range(3, 9))).isEqualTo(6);
    Sums sums = new Store_SumsClient(transport);
    assertThat(sums.subtract(9, 2, Optional.empty())).isEqualTo(7);
    assertThat(sums.subtract(9, 2, Optional.of(3))).isEqualTo(4);
  }

  private static void errors(Store store) throws SoldOut {
    assertThat(store.buy(4)).isEqualTo(6);
    assertThatThrownBy(() -> store.buy(12)).satisfies(soldOutBy(2));
    assertThatThrownBy(() -> store.buy(-1)).isInstanceOf(Closed.class);
    assertThatThrownBy(store::empty)
        .isInstanceOfSatisfying(RpcException.class,
            e -> assertThat(e.code()).isIn(RpcException.FORBIDDEN, RpcException.UNAUTHENTICATED));
    store.once();
    assertThat(refusal(RpcException.RATE_LIMITED, store::once).data().path("retryAfterMs").asLong()).isPositive();
  }

  private static void futures(StoreClient store, RpcTransport transport) throws Exception {
    assertThat(store.buyLater(1).get(30, SECONDS)).isEqualTo(9);
    assertThatThrownBy(() -> store.buyLater(11).get(30, SECONDS)).cause().satisfies(soldOutBy(1));
    assertThat(store.async().count(3).get(30, SECONDS)).containsExactly(0, 1, 2);

    RpcBatch batch = transport.batch();
    CompletableFuture<Integer> bought = store.in(batch).buy(2);
    CompletableFuture<Integer> refused = store.in(batch).buy(13);
    batch.send();
    assertThat(bought.get(30, SECONDS)).isEqualTo(8);
    assertThatThrownBy(() -> refused.get(30, SECONDS)).cause().satisfies(soldOutBy(3));

    CompletableFuture<String> never = store.never();
    store.awaitBegun();
    never.cancel(true);
    store.awaitCancelled();
  }

  private static void streams(Store store) throws Exception {
    // More items than one window holds.
    try (Stream<Integer> items = store.count(300)) {
      assertThat(items.toList()).isEqualTo(IntStream.range(0, 300).boxed().toList());
    }
    try (Stream<Integer> items = store.count(1005)) {
      Throwable thrown = catchThrowable(items::toList);
      assertThat(thrown instanceof SoldOut ? thrown : thrown.getCause()).satisfies(soldOutBy(5));
    }
    List<String> letters = new CopyOnWriteArrayList<>();
    try (SubmissionPublisher<String> relay = new SubmissionPublisher<>()) {
      CompletableFuture<Void> done = relay.consume(letters::add);
      store.letters("abc").subscribe(new Flow.Subscriber<>() {
        @Override public void onSubscribe(Flow.Subscription subscription) { subscription.request(9); }

        @Override public void onNext(String letter) { relay.submit(letter); }

        @Override public void onError(Throwable failure) { relay.closeExceptionally(failure); }

        @Override public void onComplete() { relay.close(); }
      });
      done.get(30, SECONDS);
    }
    assertThat(letters).containsExactly("a", "b", "c");
  }

  private static Consumer<Throwable> soldOutBy(int missing) {
    return thrown -> assertThat(thrown)
        .isInstanceOfSatisfying(SoldOut.class, e -> assertThat(e.data().missing()).isEqualTo(missing));
  }

  private static RpcException refusal(int code, Runnable call) {
    RpcException refusal = catchThrowableOfType(RpcException.class, call::run);
    assertThat(refusal).isNotNull().extracting(RpcException::code).isEqualTo(code);
    return refusal;
  }

  private static JsonNode json(String text) {
    return JsonMapper.shared().readTree(text);
  }
}
