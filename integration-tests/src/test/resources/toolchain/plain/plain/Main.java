package plain;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcService;
import io.stubwright.RpcTransport;

public class Main {
  @RpcService
  public interface Greeter {
    String greet(String name);
  }

  public static void main(String[] args) {
    RpcEndpoint endpoint =
        RpcEndpoint.builder().add(new Main_GreeterDispatcher(name -> "Hello, " + name)).build();
    System.out.println(new Main_GreeterClient(RpcTransport.inProcess(endpoint)).greet("Ada"));
    System.exit(0);
  }
}
