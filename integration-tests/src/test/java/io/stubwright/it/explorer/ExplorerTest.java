package io.stubwright.it.explorer;

import static io.stubwright.it.contract.Waits.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.Rule;
import io.stubwright.http.RpcHttpServer;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;

class ExplorerTest extends InBrowser {
  private RpcHttpServer server;

  @BeforeEach
  void startServer() {
    server =
        RpcHttpServer.builder()
            .mount("/rpc", bank.endpoint().build())
            .mount("/admin", bank.endpoint().discovery(Rule.is("admin")).build())
            .mount("/lab", bank.lab.endpoint().build())
            .explorer("/docs")
            .heartbeat(Duration.ofHours(1))
            .closeGrace(Duration.ZERO)
            .start();
  }

  @AfterEach
  void closeServer() {
    server.close();
  }

  private void open(String method) {
    String endpoint = method.startsWith("lab.") ? "/lab" : "/rpc";
    browser.driver.get(server.uri("/docs") + "#endpoint=" + endpoint + "&method=" + method);
    browser.awaitText("#reference h2", method);
  }

  @Test
  void describesAMethodAndSendsItsExample() throws IOException {
    open("account.withdraw");

    assertThat(browser.texts("nav h2")).containsExactly("ACCOUNTS", "PAYMENTS");
    browser.awaitText(
        "#reference",
        "in cents",
        "not blank",
        "> 0",
        "60 per 1 min",
        "never below zero",
        "6001",
        "more than the balance");
    send("result");
    browser.awaitText("#reply", "\"cents\": 124500");
    browser.screenshot("light");

    browser.type(
        "#request", browser.find("#request").getDomProperty("value").replace("500", "999999"));
    send("error 6001");
    browser.awaitText("#reply", "\"required\": 999999");
  }

  @ParameterizedTest
  @CsvSource({"account.history, result", "payment.send, result", "account.touch, sent"})
  void aRequestMadeFromSchemasAloneIsValid(String method, String verdict) {
    open(method);
    send(verdict);
  }

  @Test
  void aTypeThatContainsItselfOpensLevelByLevel() throws IOException {
    open("payment.send");
    browser.find("#reference .members summary").click();

    browser.awaitText("#reference", "array of Payment", "2 variants", "Card", "Iban");
    browser.screenshot("schemas");
  }

  @Test
  void headersAreSentAndALongIsNotRounded() {
    open("payment.refund");
    send("error -3200");
    browser.type("#headers", "no colon");
    send("failed");
    browser.awaitText("#reply", "Line 1 of the headers");

    browser.type("#headers", ADA);
    send("result");
    browser.awaitText("#reply", "\"result\": 9007199254740993");
  }

  @Test
  void aConnectionErrorNamesTheAddress() {
    open("account.withdraw");
    server.close();
    send("failed");

    browser.awaitText("#reply", "Could not reach " + server.uri("/rpc"));
  }

  @Test
  void headerAndCookieParametersHaveFields() {
    open("account.whoAmI");
    browser.type("#arguments [name=X-Branch]", "Turku");
    browser.type("#arguments [name=sid]", "s-1");
    send("result");

    browser.awaitText("#reply", "s-1 at Turku");
  }

  @Test
  void itemsShowAsTheyComeAndStopCancelsTheProducer() throws IOException {
    browser.emulate(1360, 1000, "dark");
    open("account.watch");
    browser.find("#send").click();
    for (String note : List.of("Coffee", "Tram", "Books")) {
      bank.lab.feed.add(note);
      browser.awaitText("#items", note);
    }
    browser.screenshot("dark");
    assertThat(browser.find("body").getCssValue("background-color")).contains("15, 21, 21");
    send("stopped");
    eventually().until(() -> bank.lab.producersClosed.get() == 1);

    bank.lab.feed.addAll(List.of("Rent", ""));
    send("1 item");
    browser.awaitText("#reply", "\"result\": null");
  }

  @Test
  void anEndlessStreamLeavesThePageUsable() {
    open("lab.endless");
    browser.find("#send").click();
    eventually().until(() -> browser.texts("#items li").size() == 200);
    send("stopped");

    assertThat(browser.texts("#items li")).hasSize(200);
    eventually().until(() -> bank.lab.producersClosed.get() == 1);
  }

  @Test
  void descriptionsAndRepliesStayText() {
    String markup = "<img src=x onerror=alert(1)>";
    open("payment.remark");
    browser.type(
        "#request",
        browser
            .find("#request")
            .getDomProperty("value")
            .replace(": \"text\"", ": \"" + markup + "\""));
    send("result");

    browser.awaitText("#reference", "<img src=x");
    browser.awaitText("#reply", markup);
    assertThat(browser.texts("img, main a")).isEmpty();
  }

  @Test
  void worksByKeyboardAlone() {
    open("account.withdraw");
    browser.press("/");
    browser.press("latest");
    assertThat(browser.texts("nav a code")).containsExactly("account.history");
    browser.press(Keys.ARROW_DOWN);
    browser.press(Keys.ENTER);
    browser.awaitText("#reference h2", "account.history");

    browser.press(Keys.chord(Keys.CONTROL, Keys.ENTER));
    browser.awaitText("#reply", "Coffee");
  }

  @Test
  void theCopiedCurlLineMakesTheSameCall() throws Exception {
    open("payment.refund");
    browser.type("#headers", ADA);
    browser.find("#curl").click();
    browser.awaitText("#curl", "Copied");
    browser.type("#request", Keys.chord(Keys.CONTROL, "v"));
    String line = browser.find("#request").getDomProperty("value");

    Process shell =
        new ProcessBuilder("sh", "-c", line + " -sS --noproxy '*'")
            .redirectErrorStream(true)
            .start();
    assertThat(new String(shell.getInputStream().readAllBytes(), UTF_8))
        .endsWith("\"result\":9007199254740993}");
  }

  @Test
  void aGuardedEndpointShowsItsMethodsOnceCredentialsAreGiven() throws IOException {
    open("account.withdraw");
    browser.find("#endpoint option:nth-child(2)").click();
    browser.awaitText("#reference", "No document");
    assertThat(browser.texts("nav a")).isEmpty();
    browser.screenshot("guarded");

    browser.type("#headers", ADA + Keys.TAB);
    browser.awaitText("nav", "account.withdraw");
    browser.awaitText("#target", "POST /admin");
  }

  @Test
  void fitsAPhone() throws IOException {
    browser.emulate(360, 780, "light");
    open("payment.send");
    assertThat(browser.find("#methods").isDisplayed()).isFalse();
    browser.find("#browse").click();
    browser.find("nav a").click();
    browser.awaitText("#reference h2", "account.withdraw");
    send("result");

    assertThat(browser.driver.executeScript("return document.documentElement.scrollWidth"))
        .isEqualTo(360L);
    browser.screenshot("phone");
  }

  @Test
  void aPageFromAnotherOriginPassesThePreflightAndReadsHeaders() {
    try (RpcHttpServer other =
        RpcHttpServer.builder().mount("/rpc", bank.endpoint().build()).start()) {
      browser.driver.get(other.uri("/health").toString());
      String script =
          """
          const body = '{"jsonrpc":"2.0","id":1,"method":"account.withdraw","params":["a",1]}';
          fetch(arguments[0], { method: "POST", body, headers: { "X-Custom": "1" } })
            .then((response) => response.headers.get("X-RateLimit-Limit"), String)
            .then(arguments[1]);
          """;

      assertThat(browser.driver.executeAsyncScript(script, server.uri("/rpc").toString()))
          .isEqualTo("60");
    }
  }
}
