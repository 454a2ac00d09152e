package io.stubwright.it.ws;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcMessageFormat;
import io.stubwright.netty.RpcNettyServer;
import io.stubwright.ws.RpcWsServer;
import java.net.URI;
import java.time.Duration;
import javax.net.ssl.SSLContext;

/** Either of the servers that own their WebSocket sockets, for the tests that hold for both. */
record AnyServer(int port, Runnable closer) implements AutoCloseable {
  URI uri() {
    return URI.create("ws://127.0.0.1:" + port + "/rpc");
  }

  @Override
  public void close() {
    closer.run();
  }

  /** Passes each option to both, and starts one. */
  static final class Builder {
    private final RpcWsServer.Builder own = RpcWsServer.builder();
    private final RpcNettyServer.Builder netty = RpcNettyServer.builder();
    private final boolean onNetty;

    Builder(RpcEndpoint endpoint, boolean onNetty) {
      this.onNetty = onNetty;
      own.mount("/rpc", endpoint);
      netty.mount("/rpc", endpoint);
    }

    Builder port(int port) {
      own.port(port);
      netty.port(port);
      return this;
    }

    Builder tls(SSLContext context) {
      own.tls(context);
      netty.tls(context);
      return this;
    }

    Builder format(RpcMessageFormat format) {
      own.format(format);
      netty.format(format);
      return this;
    }

    Builder pings(Duration interval, int misses) {
      own.pingInterval(interval).pingMisses(misses);
      netty.pingInterval(interval).pingMisses(misses);
      return this;
    }

    Builder messageTimeout(Duration timeout) {
      own.messageTimeout(timeout);
      netty.messageTimeout(timeout);
      return this;
    }

    AnyServer start() {
      if (onNetty) {
        RpcNettyServer server = netty.start();
        return new AnyServer(server.port(), server::close);
      }
      RpcWsServer server = own.start();
      return new AnyServer(server.port(), server::close);
    }
  }
}
