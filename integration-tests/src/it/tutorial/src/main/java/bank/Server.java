package bank;

import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcPrincipal;
import io.stubwright.Rule;
import io.stubwright.http.RpcHttpServer;
import java.util.Map;

public final class Server {
  static RpcEndpoint endpoint() {
    Map<String, RpcPrincipal> tokens = Map.of(
        "ada-token", RpcPrincipal.of("ada"),
        "admin-token", RpcPrincipal.of("grace").with("admin", true));

    return RpcEndpoint.builder()
        .info("Bank", "1.0.0")
        .add(new AccountsDispatcher(new Bank()))
        .authenticator(RpcAuthenticator.bearer(tokens))
        .rule("admin", Rule.is("admin"))
        .build();
  }

  public static void main(String[] args) {
    RpcHttpServer server = RpcHttpServer.builder()
        .port(8080)
        .mount("/rpc", endpoint())
        .explorer("/docs")
        .start();
    Runtime.getRuntime().addShutdownHook(new Thread(server::close));
    System.out.println("Listening on " + server.uri("/rpc"));
  }
}
