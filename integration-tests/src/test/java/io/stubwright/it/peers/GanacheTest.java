package io.stubwright.it.peers;

import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcDialect;
import io.stubwright.RpcException;
import org.assertj.core.api.AbstractThrowableAssert;

/** ganache takes a null block for the first one, and adds members of its own to errors. */
class GanacheTest extends EthereumNodeContract {
  @Override
  ProcessBuilder node() {
    return Peers.node("ganache.js");
  }

  @Override
  RpcDialect dialect() {
    return RpcDialect.ETHEREUM;
  }

  @Override
  void isARevert(AbstractThrowableAssert<?, ?> failure) {
    failure
        .isInstanceOfSatisfying(RpcException.class, e -> assertThat(e.code()).isEqualTo(-32000))
        .hasMessageContaining("revert");
  }
}
