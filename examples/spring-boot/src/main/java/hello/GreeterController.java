package hello;

import io.stubwright.RpcContext;
import io.stubwright.spring.RpcController;
import org.springframework.security.access.prepost.PreAuthorize;

@RpcController("/rpc")
class GreeterController implements Greeter {
  @Override
  public String greet() {
    return "Hello, " + RpcContext.current().principal().orElseThrow().getName() + "!";
  }

  @Override
  @PreAuthorize("hasRole('ADMIN')")
  public String secret() {
    return "The key is under the mat.";
  }
}
