package io.stubwright;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.stubwright.spi.Codec;
import io.stubwright.spi.JsonReader;
import java.math.BigInteger;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class HexCodecsTest {
  private static <T> Optional<T> read(Codec<T> codec, String text) {
    byte[] json = ('"' + text + '"').getBytes(UTF_8);
    JsonReader in = JsonReader.open(json, 0, json.length, 1);
    return Optional.ofNullable(codec.read(in)).filter(value -> in.faultCount() == 0);
  }

  @Test
  void aQuantityIsWrittenInItsShortestForm() {
    HexQuantity codec = new HexQuantity();

    assertThat(read(codec, "0x001B4").map(codec::format)).contains("0x1b4");
    assertThat(read(codec, "0x" + "f".repeat(64)))
        .contains(BigInteger.TWO.pow(256).subtract(BigInteger.ONE));
    assertThat(codec.format(BigInteger.ZERO)).isEqualTo("0x0");
    assertThatIllegalArgumentException().isThrownBy(() -> codec.format(BigInteger.valueOf(-1)));
    assertThat(new String[] {"", "0x", "12", "0x-1", "0x+1", "0xg", "0x１", "0x" + "1".repeat(1001)})
        .allSatisfy(text -> assertThat(read(codec, text)).isEmpty());
  }

  @Test
  void anUnpaddedQuantityHasNoLeadingZero() {
    HexQuantity.Unpadded codec = new HexQuantity.Unpadded();

    assertThat(read(codec, "0x0").map(codec::format)).contains("0x0");
    assertThat(read(codec, "0x10")).contains(BigInteger.valueOf(16));
    assertThat(read(codec, "0x01")).isEmpty();
  }

  @Test
  void bytesKeepTheirLeadingZeros() {
    HexBytes codec = new HexBytes();

    assertThat(read(codec, "0x00FF").map(codec::format)).contains("0x00ff");
    assertThat(read(codec, "0x").map(codec::format)).contains("0x");
    assertThat(new String[] {"", "00", "0x0", "0xzz"})
        .allSatisfy(text -> assertThat(read(codec, text)).isEmpty());
  }
}
