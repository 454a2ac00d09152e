package io.stubwright.it.testkit;

import io.stubwright.Dependency;
import io.stubwright.RpcContext;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcNotification;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcRequires;
import io.stubwright.RpcService;
import io.stubwright.Rule;
import io.stubwright.it.contract.NotEnoughMoney;
import java.math.BigDecimal;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

@RpcService("till")
interface Till {
  Dependency<String> CASHIER = Dependency.perCall("cashier", call -> "Ann");
  int CLOSED = 7000;

  /** Fails with its declared error for 0, and else with an error of this code. */
  void fail(int code) throws NotEnoughMoney;

  void crash(String message);

  CompletableFuture<Void> failSoon(int code);

  @RpcNotification
  void failUnheard(int code);

  Stream<Integer> failInStream(int code);

  CompletableFuture<Void> never();

  BigDecimal echo(BigDecimal amount);

  String cashier();

  /** The principal's name, or else the header X-Name. */
  String who();

  /** Counts the calls of a session. */
  int visit();

  @RpcRequires("boss")
  void open();

  static RpcEndpoint endpoint() {
    return RpcEndpoint.builder()
        .add(new TillDispatcher(new Service()))
        .rule("boss", Rule.is("boss"))
        .error(CLOSED, "Closed")
        .build();
  }

  final class Service implements Till {
    @Override
    public void fail(int code) throws NotEnoughMoney {
      if (code == 0) {
        throw new NotEnoughMoney(new NotEnoughMoney.Data(1, 2));
      }
      throw new RpcException(code, "Refused");
    }

    @Override
    public void crash(String message) {
      throw new IllegalStateException(message);
    }

    @Override
    public CompletableFuture<Void> failSoon(int code) {
      return CompletableFuture.runAsync(
          () -> failUnheard(code), CompletableFuture.delayedExecutor(20, TimeUnit.MILLISECONDS));
    }

    @Override
    public void failUnheard(int code) {
      throw new RpcException(code, "Refused");
    }

    @Override
    public Stream<Integer> failInStream(int code) {
      return Stream.of(code).peek(this::failUnheard);
    }

    @Override
    public CompletableFuture<Void> never() {
      return new CompletableFuture<>();
    }

    @Override
    public BigDecimal echo(BigDecimal amount) {
      return amount;
    }

    @Override
    public String cashier() {
      return RpcContext.current().get(CASHIER);
    }

    @Override
    public String who() {
      RpcContext call = RpcContext.current();
      return call.principal()
          .map(RpcPrincipal::getName)
          .or(() -> call.headers().first("X-Name"))
          .orElse("nobody");
    }

    @Override
    public int visit() {
      RpcContext call = RpcContext.current();
      int visits = call.session().get("visits", Integer.class).orElse(0) + 1;
      call.session().set("visits", visits);
      return visits;
    }

    @Override
    public void open() {}
  }
}
