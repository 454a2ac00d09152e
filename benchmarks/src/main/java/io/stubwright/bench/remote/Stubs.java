package io.stubwright.bench.remote;

import io.stubwright.bench.Workload;
import io.stubwright.bench.contestants.Clients;
import io.stubwright.bench.contestants.Order;
import io.stubwright.bench.contestants.Shop;
import io.stubwright.bench.contestants.ShopClient;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.http.RpcHttpEngine;
import io.stubwright.ws.RpcWsClient;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.function.IntBinaryOperator;
import java.util.function.IntSupplier;

/** The clients that are measured, each with its defaults. */
enum Stubs {
  DEFAULT,
  APACHE,
  WEB_SOCKET,
  JSONRPC4J,
  GRPC,

  /** The fastest use of the JDK's client that was found. It sends constant bytes. */
  BARE_JDK;

  /**
   * The calls of a client.
   *
   * @param echo sends the order, and counts the items that came back
   */
  record Stub(IntBinaryOperator subtract, IntSupplier echo, Runnable stop) {}

  Stub connect(int port, Order order) throws IOException {
    URI uri = URI.create((this == WEB_SOCKET ? "ws" : "http") + "://127.0.0.1:" + port + "/rpc");
    return switch (this) {
      case DEFAULT, APACHE -> {
        RpcHttpEngine engine = this == APACHE ? RpcHttpEngine.apache() : RpcHttpEngine.jdk();
        RpcHttpClient http = RpcHttpClient.builder(uri).engine(engine).build();
        yield calling(new ShopClient(http), order, http::close);
      }
      case WEB_SOCKET -> {
        RpcWsClient socket = RpcWsClient.builder(uri).connect();
        yield calling(new ShopClient(socket), order, socket::close);
      }
      case JSONRPC4J -> calling(Clients.jsonrpc4jOverHttp(uri), order, () -> {});
      case GRPC -> GrpcShop.connect(port, order);
      case BARE_JDK -> bare(uri);
    };
  }

  private static Stub calling(Shop shop, Order order, Runnable stop) {
    return new Stub(shop::subtract, () -> shop.echo(order).items().size(), stop);
  }

  private static Stub bare(URI uri) {
    HttpClient http =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .executor(Runnable::run)
            .build();
    HttpRequest request =
        HttpRequest.newBuilder(uri)
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofByteArray(Workload.SMALL.request()))
            .build();
    return new Stub(
        (minuend, subtrahend) -> send(http, request).endsWith("\"result\":19}") ? 19 : 0,
        () -> {
          throw new UnsupportedOperationException("The bare client has no codecs");
        },
        () -> {});
  }

  private static String send(HttpClient http, HttpRequest request) {
    try {
      return http.send(request, HttpResponse.BodyHandlers.ofString()).body();
    } catch (IOException | InterruptedException failure) {
      throw new IllegalStateException(failure);
    }
  }
}
