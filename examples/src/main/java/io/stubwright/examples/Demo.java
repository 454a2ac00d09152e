package io.stubwright.examples;

import io.stubwright.RpcBatch;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcHub;
import io.stubwright.examples.api.Account;
import io.stubwright.examples.api.Accounts;
import io.stubwright.examples.api.AccountsClient;
import io.stubwright.examples.api.Balance;
import io.stubwright.examples.api.NotConfirmed;
import io.stubwright.examples.api.NotEnoughMoney;
import io.stubwright.examples.api.PaymentsClient;
import io.stubwright.examples.api.PricesClient;
import io.stubwright.examples.api.PricesDispatcher;
import io.stubwright.examples.api.PromptsDispatcher;
import io.stubwright.examples.api.Transfer;
import io.stubwright.examples.server.Bank;
import io.stubwright.examples.server.Endpoints;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.ws.RpcWsClient;
import io.stubwright.ws.RpcWsServer;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Serves the bank on loopback and calls it. With {@code --serve=true} it then stays up. */
public final class Demo {
  private Demo() {}

  public static void main(String[] args) throws Exception {
    Bank bank = new Bank();
    RpcEndpoint v2 = Endpoints.v2(bank);
    try (RpcWsServer ws = RpcWsServer.builder().port(0).mount("/v2", v2).start();
        RpcHttpServer http =
            RpcHttpServer.builder()
                .port(0)
                .mount("/v1", Endpoints.v1(bank))
                .mount("/v2", v2)
                .mount("/mcp", Endpoints.tools(bank))
                .explorer("/docs")
                .explorerWebSocket("/v2", ws.uri("/v2"))
                .start()) {
      overHttp(http.uri("/v1"));
      overWebSocket(ws.uri("/v2"), v2.hub());
      String document = "/META-INF/openrpc/" + Accounts.class.getName() + "/openrpc.json";
      step("The OpenRPC document that the build wrote");
      System.out.println(Path.of(Objects.requireNonNull(Demo.class.getResource(document)).toURI()));
      step("The command with which an MCP client starts the bank as its tools");
      System.out.println("java @" + McpDemo.writeArguments());
      if (args.length > 0 && args[0].equals("--serve=true")) {
        invite(http, ws);
        publishPrices(v2.hub());
      }
    }
  }

  private static void overHttp(URI server) throws IOException, NotEnoughMoney {
    try (HttpTap tap = new HttpTap(server);
        RpcHttpClient http = RpcHttpClient.builder(tap.uri()).build()) {
      AccountsClient accounts = new AccountsClient(http);

      step("A result, over HTTP");
      show(accounts.withdraw("a-1", 500));

      step("A typed error");
      try {
        show(accounts.withdraw("a-2", 500));
      } catch (NotEnoughMoney refused) {
        show("NotEnoughMoney: " + refused.data());
      }

      step("A batch");
      RpcBatch batch = http.batch();
      CompletableFuture<Balance> first = accounts.in(batch).withdraw("a-1", 5);
      CompletableFuture<Optional<Account>> second = accounts.in(batch).find("a-2");
      batch.send();
      show(first.join());
      show(second.join());
    }
  }

  private static void overWebSocket(URI server, RpcHub hub) throws NotEnoughMoney, NotConfirmed {
    CompletableFuture<String> price = new CompletableFuture<>();
    RpcEndpoint callbacks =
        RpcEndpoint.builder()
            .add(new PromptsDispatcher(question -> true))
            .add(new PricesDispatcher((symbol, value) -> price.complete(symbol + " at " + value)))
            .build();
    try (RpcWsClient ws =
        RpcWsClient.builder(server)
            .header("Authorization", "Bearer " + Endpoints.ADMIN_TOKEN)
            .endpoint(callbacks)
            .format(new PrintingFormat())
            .connect()) {
      step("The server calls the client, over WebSocket");
      show(new PaymentsClient(ws).pay("a-1", 250));

      step("A stream");
      try (Stream<Transfer> report = new AccountsClient(ws).export("a-1")) {
        show(report.map(Transfer::cents).toList());
      }

      step("Prices for a subscriber of tech.*");
      ws.subscribe("tech.*");
      new PricesClient(hub.topic("food.KO")).changed("KO", 63.1);
      new PricesClient(hub.topic("tech.AAPL")).changed("AAPL", 231.5);
      show(price.orTimeout(30, TimeUnit.SECONDS).join());
    }
  }

  private static void invite(RpcHttpServer http, RpcWsServer ws) {
    step("Serving until you press Ctrl-C");
    System.out.printf(
        """
        curl %s -d '{"jsonrpc":"2.0","id":1,"method":"account.withdraw","params":["a-1",500]}'
        Explorer:  %s
        Version 2: %s and %s, with the header "Authorization: Bearer %s"
        MCP tools: %s

        To pay in the explorer, open %2$s#endpoint=/v2&method=payment.pay
        Put that header under Headers, switch to WebSocket, send, and answer the bank's question.
        Subscribe to tech.* there to watch prices.
        """,
        http.uri("/v1"),
        http.uri("/docs"),
        http.uri("/v2"),
        ws.uri("/v2"),
        Endpoints.ADMIN_TOKEN,
        http.uri("/mcp"));
  }

  /** Gives subscribers something to watch, until the program is stopped. */
  private static void publishPrices(RpcHub hub) throws InterruptedException {
    PricesClient subscribers = new PricesClient(hub.topic("tech.AAPL"));
    while (true) {
      subscribers.changed("AAPL", ThreadLocalRandom.current().nextInt(23_000, 23_300) / 100.0);
      TimeUnit.SECONDS.sleep(1);
    }
  }

  private static void step(String title) {
    System.out.printf("%n# %s%n", title);
  }

  private static void show(Object result) {
    System.out.println("    " + result);
  }
}
