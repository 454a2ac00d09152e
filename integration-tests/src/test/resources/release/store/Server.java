package store;

import io.stubwright.http.RpcHttpServer;
import io.stubwright.stdio.RpcStdio;
import io.stubwright.ws.RpcWsServer;
import java.io.*;
import java.net.URI;

/** Serves the store. The test calls it by reflection, so it takes and gives only the JDK's types. */
public final class Server implements AutoCloseable {
  private Runnable closer = () -> {};

  public URI http() {
    RpcHttpServer server = RpcHttpServer.builder().mount("/rpc", new StoreService().endpoint()).start();
    closer = server::close;
    return server.uri("/rpc");
  }

  public URI webSocket() {
    RpcWsServer server = RpcWsServer.builder().mount("/rpc", new StoreService().endpoint()).start();
    closer = server::close;
    return server.uri("/rpc");
  }

  public void stdio(InputStream in, OutputStream out) {
    closer = RpcStdio.builder(in, out).endpoint(new StoreService().endpoint()).open()::close;
  }

  @Override
  public void close() {
    closer.run();
  }
}
