package io.stubwright.it.micrometer;

import io.stubwright.RpcContext;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcRequires;
import io.stubwright.RpcService;
import io.stubwright.it.contract.NotEnoughMoney;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

@RpcService("probe")
interface Probe {
  /** The id of the span that is current in the method. */
  String span();

  CompletableFuture<String> later();

  /** Fails with its declared error for 0, by accident for 1, and else with this code. */
  void fail(int code) throws NotEnoughMoney;

  @RpcRequires("nobody")
  void guarded();

  /** Has the peer run {@link #span}. */
  String callBack();

  static RpcEndpoint.Builder endpoint(
      Supplier<String> currentSpan, CompletableFuture<String> late) {
    Probe service =
        new Probe() {
          @Override
          public String span() {
            return currentSpan.get();
          }

          @Override
          public CompletableFuture<String> later() {
            return late;
          }

          @Override
          public void fail(int code) throws NotEnoughMoney {
            if (code == 0) {
              throw new NotEnoughMoney(new NotEnoughMoney.Data(1, 2));
            }
            throw code == 1 ? new IllegalStateException("Oops") : new RpcException(code, "No");
          }

          @Override
          public void guarded() {}

          @Override
          public String callBack() {
            return new ProbeClient(RpcContext.current().session().peer()).span();
          }
        };
    return RpcEndpoint.builder().add(new ProbeDispatcher(service)).rule("nobody", session -> false);
  }
}
