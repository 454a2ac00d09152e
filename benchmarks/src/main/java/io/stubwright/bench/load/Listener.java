package io.stubwright.bench.load;

import io.stubwright.RpcNotification;
import io.stubwright.RpcService;

/** What the clients serve. */
@RpcService("client")
interface Listener {
  String echo(String token);

  @RpcNotification
  void tick(long sequence, long sentNanos);
}
