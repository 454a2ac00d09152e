package judge;

import io.stubwright.Models;
import io.stubwright.RpcService;

/** The same services as kapt has seen, now from class files. */
final class Compiled {
  private Compiled() {}

  @RpcService
  interface Strict extends shop.Echoes {}

  @RpcService(models = Models.JACKSON_2)
  interface Second extends shop.AllEchoes {}

  @RpcService(models = Models.JACKSON_3)
  interface Third extends shop.AllEchoes {}

  @RpcService
  interface Greeter extends shop.Greetings {}

  static final class Greeting extends shop.Greeting implements Greeter {}
}
