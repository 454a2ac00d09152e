package io.stubwright.it.ws;

import io.stubwright.RpcService;

@RpcService("badge")
interface Badge {
  String show();
}
