package hello;

import io.stubwright.RpcDefault;
import io.stubwright.RpcService;

@RpcService
public interface Greeter {
  record Greeting(String text) {}

  /** Greets somebody. */
  Greeting greet(@RpcDefault("world") String name);
}
