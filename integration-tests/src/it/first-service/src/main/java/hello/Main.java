package hello;

import io.stubwright.RpcEndpoint;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.http.RpcHttpServer;

public class Main {
  public static void main(String[] args) {
    Greeter greeter = name -> new Greeter.Greeting("Hello, " + name + "!");
    RpcEndpoint endpoint = RpcEndpoint.builder().add(new GreeterDispatcher(greeter)).build();

    try (RpcHttpServer server = RpcHttpServer.builder().port(0).mount("/rpc", endpoint).start();
         RpcHttpClient http = RpcHttpClient.builder(server.uri("/rpc")).build()) {
      System.out.println(new GreeterClient(http).greet("world"));
    }
  }
}
