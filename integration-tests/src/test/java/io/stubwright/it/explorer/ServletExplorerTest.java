package io.stubwright.it.explorer;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.http.PlainHttp.get;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcEndpoint;
import io.stubwright.it.explorer.Accounts.Currency;
import io.stubwright.it.servlet.Container;
import io.stubwright.servlet.RpcServletHost;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The page in a servlet container, which has WebSocket at the mounted path, under a context. */
class ServletExplorerTest extends InBrowser {
  private final RpcEndpoint endpoint = bank.twoWayEndpoint().build();

  private Container.Application deploy(Container container) throws Exception {
    return container.start(
        (classes, context) ->
            RpcServletHost.builder()
                .mount("/rpc", endpoint)
                .explorer("/docs")
                .closeGrace(Duration.ZERO)
                .register(context));
  }

  @Test
  void aFiltersRefusalIsNotTakenForAnRpcError() throws Exception {
    Filter refuses =
        (request, response, chain) -> {
          ((HttpServletResponse) response).setStatus(403);
          response.getWriter().print("{\"status\":403,\"error\":\"Forbidden\"}");
        };
    try (Container.Application application =
        Container.JETTY.start(
            (classes, context) -> {
              context.addFilter("refuses", refuses).addMappingForUrlPatterns(null, true, "/rpc");
              RpcServletHost.builder().mount("/rpc", endpoint).explorer("/docs").register(context);
            })) {
      browser.driver.get(application.uri("/docs") + "#method=payment.refund");
      browser.awaitText("#reference h2", "payment.refund");

      send("failed");
    }
  }

  @ParameterizedTest
  @EnumSource
  void callsCallbacksTopicsAndStreamsNeedNoSetting(Container container) throws Exception {
    try (Container.Application application = deploy(container)) {
      assertThat(get(application.uri("/docs")).header("Content-Security-Policy"))
          .contains("connect-src 'self';");
      browser.driver.get(application.uri("/docs") + "#method=payment.refund");
      browser.awaitText("#reference h2", "payment.refund");
      browser.type("#headers", ADA);
      send("HTTP 200");
      switchToWebSocket();
      browser.awaitText("#address", application.uri("/rpc").toString().replace("http:", "ws:"));
      send("result");

      subscribeToRates();
      new RatesClient(endpoint.hub().topic("rates.CHF")).changed(Currency.CHF, 1_071_200);
      browser.awaitText("#messages", "1071200");

      choose("payment.pay");
      browser.find("#send").click();
      answer("true");
      browser.awaitText("#reply", "\"paid\"");

      choose("account.watch");
      browser.find("#send").click();
      bank.lab.feed.add("Coffee");
      browser.awaitText("#items", "Coffee");
      send("stopped");
      eventually().until(() -> bank.lab.producersClosed.get() == 1);

      endpoint.sessions().get(0).close();
      browser.awaitText("#trouble", application.contextPath() + "/rpc closed with code 1000");
    }
  }
}
