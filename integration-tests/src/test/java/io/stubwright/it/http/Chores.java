package io.stubwright.it.http;

import io.stubwright.RpcNotification;
import io.stubwright.RpcService;

/** Methods that run what the test gives them. */
@RpcService("chores")
public interface Chores {
  String call();

  @RpcNotification
  void note();
}
