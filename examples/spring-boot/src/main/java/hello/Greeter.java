package hello;

import io.stubwright.RpcService;

@RpcService("greeter")
public interface Greeter {
  /** Greets the user who calls. */
  String greet();

  /** Tells administrators a secret. */
  String secret();
}
