package io.stubwright.bench.remote;

import io.stubwright.RpcEndpoint;
import io.stubwright.bench.Workload;
import io.stubwright.bench.contestants.Server;
import io.stubwright.bench.contestants.ShopDispatcher;
import io.stubwright.bench.contestants.StubwrightServer;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.netty.RpcNettyServer;
import io.stubwright.ws.RpcWsServer;
import java.io.IOException;
import java.lang.management.ManagementFactory;

/** The servers that are measured, each with its defaults. */
public enum Servers {
  JDK,
  JDK_WITHOUT_GZIP,
  NETTY,
  NETTY_NON_BLOCKING,
  WEB_SOCKET,

  /** jsonrpc4j on the JDK's server. */
  JSONRPC4J,
  GRPC,

  /** The JDK's server, answering every request with the same bytes. */
  JDK_CONSTANT,
  NETTY_CONSTANT;

  public record Running(int port, Runnable stop) {}

  /** Starts it on loopback. One that answers a constant answers as if to that workload. */
  public Running start(Workload workload) throws IOException {
    StubwrightServer shop = new StubwrightServer();
    return switch (this) {
      case JDK, JDK_WITHOUT_GZIP -> {
        RpcHttpServer server =
            RpcHttpServer.builder()
                .port(0)
                .gzipReplies(this == JDK)
                .mount("/rpc", shop.endpoint)
                .start();
        yield new Running(server.port(), server::close);
      }
      case NETTY -> onNetty(shop.endpoint);
      case NETTY_NON_BLOCKING ->
          onNetty(RpcEndpoint.builder().add(new ShopDispatcher(shop)).nonBlocking("*").build());
      case WEB_SOCKET -> {
        RpcWsServer server = RpcWsServer.builder().port(0).mount("/rpc", shop.endpoint).start();
        yield new Running(server.port(), server::close);
      }
      case JSONRPC4J -> BareServers.onJdk(Server.named("jsonrpc4j"));
      case GRPC -> GrpcShop.serve();
      case JDK_CONSTANT -> {
        byte[] constant = shop.handle(workload.request());
        yield BareServers.onJdk(unused -> constant);
      }
      case NETTY_CONSTANT -> BareServers.onNetty(shop.handle(workload.request()));
    };
  }

  private static Running onNetty(RpcEndpoint endpoint) {
    RpcNettyServer server = RpcNettyServer.builder().port(0).mount("/rpc", endpoint).start();
    return new Running(server.port(), server::close);
  }

  /** Prints its port, and serves until its input ends. Each line asks for the compilers' time. */
  public static void main(String[] arguments) throws IOException {
    Running server = valueOf(arguments[0]).start(Workload.SMALL);
    System.out.println(server.port());
    while (System.in.read() == '\n') {
      System.out.println(ManagementFactory.getCompilationMXBean().getTotalCompilationTime());
    }
    server.stop().run();
  }
}
