package io.stubwright.it.engine;

import io.stubwright.RpcContext;
import io.stubwright.RpcEndpoint;
import io.stubwright.Rule;
import io.stubwright.it.contract.NotEnoughMoney;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

final class DeskService implements Desk {
  final AtomicInteger runs = new AtomicInteger();
  final CompletableFuture<String> future = new CompletableFuture<>();
  volatile Function<RpcContext, String> body = call -> "ran";
  volatile NotEnoughMoney checked;
  volatile Item item;

  RpcEndpoint.Builder endpoint() {
    return RpcEndpoint.builder().add(new DeskDispatcher(this)).rule("admin", Rule.is("admin"));
  }

  @Override
  public String run() throws NotEnoughMoney {
    if (checked != null) {
      throw checked;
    }
    return undeclared();
  }

  @Override
  public String undeclared() {
    runs.incrementAndGet();
    return body.apply(RpcContext.current());
  }

  @Override
  public CompletableFuture<String> runAsync() {
    undeclared();
    return future;
  }

  @Override
  public Item item() {
    return item;
  }

  @Override
  public String headers(String tenant, Optional<String> sid) {
    return tenant + "/" + sid.orElse("none");
  }

  @Override
  public String guarded(int number) {
    return undeclared();
  }

  @Override
  public void guardedNote() {
    undeclared();
  }

  @Override
  public String limited() {
    return undeclared();
  }

  @Override
  public String strict() {
    return undeclared();
  }
}
