package io.stubwright.it.http;

import io.stubwright.RpcCookie;
import io.stubwright.RpcHeader;
import io.stubwright.RpcRateLimit;
import io.stubwright.RpcReadOnly;
import io.stubwright.RpcService;
import java.util.Optional;
import java.util.stream.Stream;

/** Methods that touch what only HTTP has. */
@RpcService("shop")
public interface Shop {
  @RpcReadOnly
  int stock(String item);

  @RpcReadOnly(maxAge = "30s", shared = true)
  String greeting(@RpcHeader("X-Language") Optional<String> language);

  @RpcReadOnly(maxAge = "30s", shared = true)
  String visit();

  @RpcReadOnly
  Stream<Integer> aisles(int count);

  int sell(String item);

  String basket(@RpcHeader("X-Store") int store, @RpcCookie("sid") String session);

  void logIn(String session);

  void setHeader(String name, String value);

  String header(String name);

  String query(String name);

  String address();

  String caller();

  long millisLeft();

  String leaveInterrupted();

  @RpcRateLimit(limit = 2, per = "1m")
  void coupon();
}
