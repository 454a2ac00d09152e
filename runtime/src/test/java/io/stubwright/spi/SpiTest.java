package io.stubwright.spi;

import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import org.junit.jupiter.api.Test;

class SpiTest {
  @Test
  void codeFromANewerProcessorIsToldToUpgradeTheRuntime() {
    assertThatIllegalStateException()
        .isThrownBy(() -> Spi.require(Integer.MAX_VALUE, "shop.ShopClient"))
        .withMessageContainingAll("shop.ShopClient", "Upgrade stubwright-runtime");
  }
}
