package io.stubwright.it.http;

import io.stubwright.RpcContext;
import io.stubwright.RpcPrincipal;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

final class ShopService implements Shop {
  final AtomicInteger stock = new AtomicInteger(10);

  @Override
  public int stock(String item) {
    return stock.get();
  }

  @Override
  public String greeting(Optional<String> language) {
    return "hello in " + language.orElse("en");
  }

  @Override
  public String visit() {
    logIn("fresh");
    return "welcome";
  }

  @Override
  public Stream<Integer> aisles(int count) {
    setHeader("X-Aisles", Integer.toString(count));
    return IntStream.range(0, count).boxed();
  }

  @Override
  public int sell(String item) {
    return stock.decrementAndGet();
  }

  @Override
  public String basket(int store, String session) {
    return store + "/" + session;
  }

  @Override
  public void logIn(String session) {
    RpcContext.current().setCookie("sid", session);
    RpcContext.current().setCookie("theme", "dark", "Max-Age=60");
  }

  @Override
  public void setHeader(String name, String value) {
    RpcContext.current().setHeader(name, value);
  }

  @Override
  public String header(String name) {
    return String.join("|", RpcContext.current().headers().all(name));
  }

  @Override
  public String query(String name) {
    return RpcContext.current().session().remote().query().getOrDefault(name, "");
  }

  @Override
  public String address() {
    return RpcContext.current().session().remote().address().orElseThrow().getHostAddress();
  }

  @Override
  public String caller() {
    return RpcContext.current().principal().map(RpcPrincipal::getName).orElse("nobody");
  }

  @Override
  public long millisLeft() {
    return Duration.between(Instant.now(), RpcContext.current().deadline().orElseThrow())
        .toMillis();
  }

  @Override
  public String leaveInterrupted() {
    Thread.currentThread().interrupt();
    return "answered";
  }

  @Override
  public void coupon() {}
}
