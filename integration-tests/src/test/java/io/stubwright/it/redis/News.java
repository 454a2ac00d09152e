package io.stubwright.it.redis;

import io.stubwright.RpcNotification;
import io.stubwright.RpcService;

@RpcService("news")
interface News {
  @RpcNotification
  void posted(String text);
}
