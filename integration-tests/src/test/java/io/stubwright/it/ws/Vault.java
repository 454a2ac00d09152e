package io.stubwright.it.ws;

import io.stubwright.RpcHeader;
import io.stubwright.RpcRateLimit;
import io.stubwright.RpcRequires;
import io.stubwright.RpcService;
import java.math.BigDecimal;
import java.math.BigInteger;

@RpcService("vault")
interface Vault {
  @SuppressWarnings("ArrayRecordComponent") // The array is what is tested.
  record Values(long whole, BigInteger huge, BigDecimal exact, double real, byte[] bytes) {}

  Values mirror(Values values);

  @RpcRequires("admin")
  String secret();

  @RpcRateLimit(limit = 1, per = "1h", disconnect = true)
  String once();

  void logIn();

  String tenant(@RpcHeader("x-tenant") String tenant);
}
