package io.stubwright.it.netty;

import io.stubwright.RpcRequires;
import io.stubwright.RpcService;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Each method tells on which thread it ran. */
@RpcService("prices")
interface Prices {
  String now(String padding);

  CompletableFuture<String> later();

  Stream<String> all();

  @RpcRequires("anyone")
  String guarded();

  /** Does what the test has set. */
  String act();
}
