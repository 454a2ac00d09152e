package io.stubwright.it.engine;

import io.stubwright.RpcCookie;
import io.stubwright.RpcHeader;
import io.stubwright.RpcNotification;
import io.stubwright.RpcRateLimit;
import io.stubwright.RpcRequires;
import io.stubwright.RpcService;
import io.stubwright.it.contract.NotEnoughMoney;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Each method does what the test has told {@link DeskService} to. */
@RpcService
interface Desk {
  record Item(String name, List<Item> parts) {}

  String run() throws NotEnoughMoney;

  String undeclared();

  CompletableFuture<String> runAsync();

  Item item();

  String headers(@RpcHeader("x-tenant") String tenant, @RpcCookie("sid") Optional<String> sid);

  @RpcRequires("admin")
  String guarded(int number);

  @RpcRequires("admin")
  @RpcNotification
  void guardedNote();

  @RpcRateLimit(limit = 2, per = "1m")
  String limited();

  @RpcRateLimit(limit = 1, per = "1h", disconnect = true)
  String strict();
}
