package late;

import io.stubwright.RpcService;

@RpcService(errors = Failure.class)
@Waiting.Generate
interface Waiting extends Parent {
  @interface Generate {}

  Round1 get();
}
