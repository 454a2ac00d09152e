package io.stubwright.it.peers;

import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcDialect;
import org.assertj.core.api.AbstractThrowableAssert;

/**
 * anvil refuses a short array of positions, and any member of an envelope that it does not know.
 */
class AnvilTest extends EthereumNodeContract {
  @Override
  ProcessBuilder node() {
    return new ProcessBuilder(
        Peers.ANVIL.toString(), "--host=127.0.0.1", "--port=0", "--accounts=2");
  }

  @Override
  RpcDialect dialect() {
    return RpcDialect.ETHEREUM.toBuilder().omitsTrailingNulls(false).build();
  }

  @Override
  void isARevert(AbstractThrowableAssert<?, ?> failure) {
    failure.isInstanceOfSatisfying(
        Ethereum.Reverted.class, reverted -> assertThat(reverted.data()).isEqualTo("0x"));
  }
}
