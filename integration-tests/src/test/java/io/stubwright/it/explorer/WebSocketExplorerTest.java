package io.stubwright.it.explorer;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.restingValue;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcBatch;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcHub;
import io.stubwright.RpcSession;
import io.stubwright.examples.api.PricesClient;
import io.stubwright.examples.server.Endpoints;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.it.contract.LabClient;
import io.stubwright.it.explorer.Accounts.Currency;
import io.stubwright.ws.RpcWsServer;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** The page of an {@link RpcHttpServer}, with an {@link RpcWsServer} on another port. */
class WebSocketExplorerTest extends InBrowser {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  private final LossyHub hub = new LossyHub();
  private final RpcEndpoint endpoint = bank.twoWayEndpoint().hub(hub).build();
  private final RpcEndpoint lab = bank.lab.endpoint().build();
  private final Rates rates = new RatesClient(hub.topic("rates.CHF"));
  private final RpcWsServer sockets =
      RpcWsServer.builder()
          .mount("/rpc", endpoint)
          .mount("/lab", lab)
          .closeGrace(Duration.ZERO)
          .start();
  private final RpcHttpServer server =
      RpcHttpServer.builder()
          .mount("/rpc", endpoint)
          .mount("/lab", lab)
          .mount("/plain", endpoint)
          .explorer("/docs")
          .explorerWebSocket("/rpc", sockets.uri("/rpc"))
          .explorerWebSocket("/lab", sockets.uri("/lab"))
          .closeGrace(Duration.ZERO)
          .start();

  private static final class LossyHub extends RpcHub {
    void lose() {
      reportTopicGap();
    }
  }

  @AfterEach
  void closeServers() {
    bank.lab.close();
    sockets.close();
    server.close();
  }

  private void open(String method) {
    String path = method.startsWith("lab.") ? "/lab" : "/rpc";
    browser.driver.get(server.uri("/docs") + "#endpoint=" + path + "&method=" + method);
    browser.awaitText("#reference h2", method);
  }

  private void connect(String method) {
    open(method);
    switchToWebSocket();
  }

  private RpcSession session() {
    eventually().until(() -> endpoint.sessions().size() == 1);
    return endpoint.sessions().get(0);
  }

  private PromptsClient.Async page() {
    return new PromptsClient(session().peer()).async();
  }

  private static String typedAnswer() {
    browser.awaitText("#asked", "waiting");
    return browser.find(".answer textarea").getDomProperty("value");
  }

  private static String request(String method, String params) {
    return "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"%s\",\"params\":%s}"
        .formatted(method, params);
  }

  @Test
  void aPaymentIsFinishedByAnsweringTheServer() throws IOException {
    browser.emulate(1360, 1120, "light");
    connect("payment.pay");
    subscribeToRates();
    rates.changed(Currency.CHF, 1_071_200);
    browser.awaitText("#messages", "1071200");
    browser.find("#send").click();

    assertThat(typedAnswer()).isEqualTo("false");
    browser.awaitText("#asked", "prompt.confirm", "Pay 250 cents?");
    browser.screenshot("websocket");
    browser.type(".answer textarea", "true");
    browser.press(Keys.chord(Keys.CONTROL, Keys.ENTER));
    browser.awaitText("#reply", "\"paid\"");
    browser.awaitText("#asked", "answered", "result true");
  }

  @Test
  void readingAboutTheCallbackLeavesTheCallRunning() {
    connect("payment.pay");
    browser.find("#send").click();
    choose("prompt.confirm");
    browser.awaitText("#reference", "from server", "callback", "yes or no");
    assertThat(browser.find("#send").isDisplayed()).isFalse();
    answer("false");

    choose("payment.pay");
    browser.awaitText("#reply", "declined");
  }

  @Test
  void anAnswerIsCheckedAndMayBeADeclaredError() {
    connect("payment.pay");
    browser.find("#send").click();
    answer("yes");
    browser.awaitText("#asked", "not JSON");
    browser.find(".answer option:last-child").click();
    answer("true");
    browser.awaitText("#asked", "An error needs");

    browser.find(".answer option:nth-child(2)").click();
    browser.find(".answer button").click();
    browser.awaitText("#reply", "nobody there");
  }

  @Test
  void answersStartFromTheSchemaAndKeepTheirDigits() throws Exception {
    connect("payment.pay");
    CompletableFuture<Prompts.Balance> balance = page().elsewhere();
    String sample = typedAnswer();
    assertThat(sample).contains("\"bank\"", "\"cents\": 1").doesNotContain("asOf");
    answer(sample.replace(": 1", ": 9007199254740993"));
    assertThat(resultOf(balance)).isEqualTo(new Prompts.Balance("text", 9007199254740993L));

    CompletableFuture<List<String>> codes = page().codes();
    answer(typedAnswer().replace("\"text\"", "\"a\", \"b\""));
    assertThat(resultOf(codes)).containsExactly("a", "b");
  }

  @Test
  void aBatchFromTheServerIsAnswered() throws Exception {
    connect("payment.pay");
    RpcBatch batch = session().peer().batch();
    PromptsClient.Async prompts = new PromptsClient(session().peer()).in(batch);
    CompletableFuture<Boolean> first = prompts.confirm("One?");
    CompletableFuture<Boolean> second = prompts.confirm("Two?");
    CompletableFuture<?> sending = CompletableFuture.runAsync(batch::send);
    answer("true");
    answer("false");

    assertThat(List.of(resultOf(first), resultOf(second))).containsExactly(true, false);
    resultOf(sending);
  }

  @Test
  void cancelledUndeclaredAndAbandonedCallsAreShownAsSuch() throws Exception {
    browser.emulate(1360, 1130, "dark");
    connect("payment.pay");
    CompletableFuture<Boolean> cancelled = page().confirm(MARKUP);
    browser.awaitText("#asked", MARKUP);
    cancelled.cancel(true);
    browser.awaitText("#asked", "cancelled", "no longer waits");
    assertThat(browser.texts(".answer, img")).isEmpty();

    CompletableFuture<String> undeclared = new LabClient(session().peer()).later();
    browser.awaitText("#asked", "lab.later", "not declared");
    browser.screenshot("callbacks");
    browser.find(".answer button").click();
    assertThat(failureOf(undeclared))
        .isInstanceOfSatisfying(
            RpcException.class, e -> assertThat(e.code()).isEqualTo(RpcException.METHOD_NOT_FOUND));

    CompletableFuture<Boolean> abandoned = page().confirm("Still there?");
    browser.awaitText("#asked", "Still there?");
    browser.find("#connect").click();
    browser.awaitText("#asked", "not answered");
    assertThat(failureOf(abandoned)).isNotNull();
  }

  @Test
  void aCallWhoseTimeOutPassesIsShownAsCancelled() {
    connect("payment.pay");
    new PromptsClient(session().peer().withTimeout(Duration.ofSeconds(1)))
        .async()
        .confirm("Quick?")
        .exceptionally(timedOut -> false)
        .join();

    browser.awaitText("#asked", "Quick?", "cancelled");
  }

  @Test
  void tooManyCallsFromTheServerAreRefused() throws Exception {
    connect("payment.pay");
    PromptsClient.Async page = page();
    List<CompletableFuture<Boolean>> calls =
        Stream.generate(() -> page.confirm("Again?")).limit(51).toList();

    assertThat(failureOf(calls.get(50))).hasMessageContaining("Overloaded");
    browser.awaitText("#waiting", "50 waiting, 1 refused");
    calls.forEach(call -> call.cancel(true));
    eventually().until(() -> browser.texts("#asked > li").size() == 3);
  }

  @Test
  void topicsAreWatchedWithTheirGapsUntilUnsubscribed() throws IOException {
    browser.emulate(1360, 1000, "dark");
    connect("payment.pay");
    choose("rates.changed");
    browser.awaitText("#reference", "topic rates.*", "in millionths");
    subscribeToRates();
    rates.changed(Currency.CHF, 9007199254740993L);
    hub.lose();
    new PromptsClient(session().peer()).show(MARKUP);
    new LabClient(hub.everyone()).note("hello");

    browser.awaitText("#messages", "9007199254740993", "lost some", MARKUP, "not declared");
    assertThat(browser.texts("img")).isEmpty();
    browser.screenshot("topics");
    browser.find("#patterns button").click();
    eventually().until(() -> browser.texts("#patterns li").isEmpty());
    assertThat(session().subscriptions()).isEmpty();
  }

  @Test
  void aFloodKeepsItsLastMessages() {
    connect("payment.pay");
    subscribeToRates();
    for (int i = 1; i <= 3000; i++) {
      rates.changed(Currency.EUR, i);
    }

    browser.awaitText("#messages li:last-child", "3000}");
    browser.awaitText("#heard", "3000 messages");
    assertThat(browser.texts("#messages li")).hasSize(200);
    browser.find("#clear").click();
    assertThat(browser.texts("#messages li")).isEmpty();
  }

  @Test
  void aRefusedSubscriptionSaysWhy() {
    connect("payment.pay");
    browser.type("#pattern", "secrets" + Keys.ENTER);
    browser.awaitText("#refusal", "\"secrets\"", "-32003");
    browser.type("#pattern", "rates.[" + Keys.ENTER);
    browser.awaitText("#refusal", "the pattern is not valid");
    assertThat(browser.texts("#patterns li")).isEmpty();

    open("lab.count");
    browser.awaitText("#address", "/lab");
    browser.type("#pattern", "a" + Keys.ENTER);
    browser.awaitText("#refusal", "does not let clients subscribe");
  }

  @Test
  void aStreamGoesOnlyAsFarAsThePageGrantsCredit() {
    connect("lab.count");
    browser.type("#request", request("lab.count", "[500]"));
    send("500 items");
    browser.awaitText("#items li:last-child", "499");

    // With no timers the page draws nothing, and so grants nothing.
    browser.driver.executeScript("window.setTimeout = () => {}");
    bank.lab.produced.set(0);
    browser.type("#request", request("lab.endless", "[1]"));
    browser.find("#send").click();
    assertThat(restingValue(bank.lab.produced::get)).isBetween(64L, 70L);
    send("stopped");
    eventually().until(() -> bank.lab.producersClosed.get() == 2);
  }

  @Test
  void theLateReplyToAStoppedCallIsNotTakenForTheNextWithItsId() throws Exception {
    connect("lab.later");
    browser.find("#send").click();
    CompletableFuture<String> stopped = bank.lab.nextFuture();
    String loseCancels =
        """
        const send = WebSocket.prototype.send;
        WebSocket.prototype.send = function (text) { text.includes("$/cancel") || send.call(this, text); };
        """;
    browser.driver.executeScript(loseCancels);
    send("stopped");
    browser.type("#request", request("rpc.ping", "[]"));
    browser.find("#send").click();
    stopped.complete("late");

    browser.awaitText("#reply", "pong");
  }

  @Test
  void theExampleBanksPaymentIsFinishedAndItsPricesAreWatched() {
    RpcEndpoint v2 = Endpoints.v2(new io.stubwright.examples.server.Bank());
    try (RpcWsServer ws = RpcWsServer.builder().mount("/v2", v2).start();
        RpcHttpServer http =
            RpcHttpServer.builder()
                .mount("/v2", v2)
                .explorer("/docs")
                .explorerWebSocket("/v2", ws.uri("/v2"))
                .start()) {
      browser.driver.get(http.uri("/docs") + "#method=payment.pay");
      browser.awaitText("#reference", "No document");
      browser.type("#headers", "Authorization: Bearer " + Endpoints.CUSTOMER_TOKEN);
      switchToWebSocket();
      browser.awaitText("#reference h2", "payment.pay");
      browser.find("#subscribe").click();
      browser.awaitText("#patterns", "tech.*");
      browser.find("#send").click();
      answer("true");
      new PricesClient(v2.hub().topic("tech.AAPL")).changed("AAPL", 231.5);

      browser.awaitText("#reply", "99750");
      browser.awaitText("#messages", "231.5");
    }
  }

  @Test
  void batchesNotificationsAndBadRequestsAllEnd() {
    connect("account.touch");
    send("sent");
    browser.type("#request", "[" + request("rpc.ping", "[]") + ", 5]");
    send("error -32600");
    browser.awaitText("#reply", "pong");
    browser.type("#request", "{");
    send("failed");
    browser.awaitText("#reply", "not JSON");
    browser.type("#request", "[]");
    send("error -32600");
  }

  @Test
  void theHandshakeCarriesWhatItCanAndThePageNamesTheRest() throws IOException {
    browser.emulate(1360, 1400, "light");
    connect("payment.refund");
    browser.type("#headers", ADA + "\nCookie: sid=s-1\nX-Branch: Turku");
    browser.find("#connection summary").click();
    browser.type("#query", "room=a b");
    browser.awaitText("#advice", "Not sent: X-Branch.", "Disconnect and connect");
    send("error -3200");

    browser.find("#connect").click();
    eventually().until(() -> endpoint.sessions().isEmpty());
    send("result");
    assertThat(session().remote().query()).containsEntry("room", "a b");
    assertThat(session().remote().headers().cookie("sid")).hasValue("s-1");
    assertThat(browser.texts("#advice p")).hasSize(1);

    choose("account.whoAmI");
    assertThat(browser.find("#from-handshake").isDisplayed()).isTrue();
    browser.screenshot("handshake");
  }

  @Test
  void connectionErrorsNameTheAddress() throws IOException {
    open("payment.pay");
    browser.type("#headers", "Authorization: Bearer wrong");
    browser.find("#websocket").click();
    browser.awaitText("#trouble", "Could not connect to " + sockets.uri("/rpc"), "credentials");
    browser.screenshot("refused");

    browser.type("#headers", ADA);
    browser.find("#connect").click();
    subscribeToRates();
    browser.find("#send").click();
    browser.awaitText("#asked", "waiting");
    sockets.close();
    browser.awaitText("#trouble", "The connection to " + sockets.uri("/rpc") + " closed");
    browser.awaitText("#messages", "subscriptions to rates.*");
    browser.awaitText("#status", " ms");
    assertThat(browser.texts("#patterns li, .answer")).isEmpty();
  }

  @Test
  void anEndpointWithNoWebSocketIsNotOfferedOne() {
    connect("account.withdraw");
    session();
    browser.find("#endpoint option:nth-child(3)").click();
    browser.awaitText("#target", "POST /plain");

    assertThat(browser.find("#transport").isDisplayed()).isFalse();
    assertThat(browser.find("#topics").isDisplayed()).isFalse();
    eventually().until(() -> endpoint.sessions().isEmpty());
    send("HTTP 200");
    choose("rates.changed");
    browser.awaitText("#how", "has no address");
  }

  @Test
  void fitsAPhone() throws IOException {
    browser.emulate(360, 1800, "dark");
    connect("payment.pay");
    subscribeToRates();
    rates.changed(Currency.CHF, 1_071_200);
    browser.find("#send").click();
    browser.awaitText("#asked", "waiting");

    assertThat(browser.driver.executeScript("return document.documentElement.scrollWidth"))
        .isEqualTo(360L);
    browser.screenshot("phone-websocket");
  }
}
