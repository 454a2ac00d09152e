package io.stubwright.it.netty;

import io.stubwright.RpcEndpoint;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.it.http.Certificates;
import io.stubwright.it.http.HttpContract;
import io.stubwright.it.servlet.Http2Bridge;
import io.stubwright.netty.RpcNettyServer;
import java.net.URI;
import java.net.http.HttpClient;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.extension.ExtendWith;

/** The contract over TLS and ALPN, with Jetty's client and the JDK's. */
@ExtendWith(NoLeaks.class)
class NettyHttp2ContractTest extends HttpContract {
  private static SSLContext serverKey;
  private static HttpClient overTls;

  @Override
  protected URI serve(RpcEndpoint endpoint) throws Exception {
    serverKey = serverKey == null ? Certificates.server() : serverKey;
    return closeAfter(RpcNettyServer.builder().mount("/rpc", endpoint).tls(serverKey).start())
        .uri("/rpc");
  }

  @Override
  protected RpcHttpClient.Builder client(URI uri) throws Exception {
    int port = closeAfter(new Http2Bridge(uri.getPort())).port();
    return super.client(URI.create("http://127.0.0.1:" + port + uri.getPath()));
  }

  @Override
  protected HttpClient plainClient() throws Exception {
    overTls =
        overTls == null
            ? HttpClient.newBuilder().sslContext(Certificates.anonymous()).build()
            : overTls;
    return overTls;
  }
}
