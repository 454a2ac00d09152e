package io.stubwright.ws.internal.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcMessageFormat;
import io.stubwright.ws.RpcCbor;
import io.stubwright.ws.RpcWsClient;
import io.stubwright.ws.RpcWsServer;
import java.io.File;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CborTest {
  private static final RpcMessageFormat CBOR = RpcCbor.format();

  private static String decode(String hex) {
    return new String(CBOR.decode(HexFormat.of().parseHex(hex)), UTF_8);
  }

  private static String encode(String json) {
    return HexFormat.of().formatHex(CBOR.encode(json.getBytes(UTF_8)));
  }

  @ParameterizedTest
  @CsvSource({
    "1000, 1903e8",
    "-1000, 3903e7",
    "1.1, fb3ff199999999999a",
    "18446744073709551616, c249010000000000000000",
    "-18446744073709551617, c349010000000000000000",
    "19.90, c482211907c6"
  })
  void numbersHaveTheirStandardEncodings(String json, String hex) {
    assertThat(encode(json)).isEqualTo(hex);
    assertThat(decode(hex)).isEqualTo(json);
  }

  @ParameterizedTest
  @CsvSource({
    "1bffffffffffffffff, 18446744073709551615",
    "3bffffffffffffffff, -18446744073709551616",
    "f93e00, 1.5",
    "f7, null",
    "4401020304, \"AQIDBA==\"",
    "5f4101420203ff, \"AQID\"",
    "a1016161, {\"1\":\"a\"}"
  })
  void whatOtherEncodersWriteIsRead(String hex, String json) {
    assertThat(decode(hex)).isEqualTo(json);
  }

  @Test
  void everyNumberKeepsItsValueAndItsScale() {
    Random random = new Random(5);
    for (int i = 0; i < 2000; i++) {
      BigInteger digits = new BigInteger(1 + random.nextInt(120), random);
      BigDecimal exact =
          new BigDecimal(i % 2 == 0 ? digits : digits.negate(), random.nextInt(60) - 20);
      double real = random.nextGaussian() * Math.pow(10, random.nextInt(600) - 300);

      assertThat(new BigDecimal(decode(encode(exact.toString())))).isEqualTo(exact);
      assertThat(Double.parseDouble(decode(encode(Double.toString(real))))).isEqualTo(real);
    }
    assertThat(decode(encode("-0.0"))).isEqualTo("-0.0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "0101",
        "a1",
        "8201",
        "f97e00",
        "f97c00",
        "f0",
        "5a7fffffff00",
        "7a7fffffff61"
      })
  void whatHasNoJsonOrIsCutShortIsRefused(String hex) {
    assertThatExceptionOfType(RuntimeException.class).isThrownBy(() -> decode(hex));
  }

  @Test
  void nestingNumbersAndRepeatedStringsAreBounded() {
    String deep = "81".repeat(100_000) + "01";
    String longNumber = "c25a00010000" + "ff".repeat(65_536);
    String repeated = "d901009f7903e8" + "61".repeat(1000) + "d81900".repeat(1000) + "ff";

    for (String hex : List.of(deep, longNumber, repeated)) {
      assertThatExceptionOfType(RuntimeException.class).isThrownBy(() -> decode(hex));
    }
  }

  @Test
  void withoutItsModuleOnlyCborIsMissing() throws Exception {
    List<URL> rest = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!entry.contains("jackson-dataformat-cbor")) {
        rest.add(Path.of(entry).toUri().toURL());
      }
    }
    try (URLClassLoader loader =
        new URLClassLoader(rest.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Runnable program =
          (Runnable) loader.loadClass(Program.class.getName()).getConstructor().newInstance();

      assertThatIllegalStateException()
          .isThrownBy(program::run)
          .withMessageContaining("jackson-dataformat-cbor");
    }
  }

  /** Uses JSON, and then asks for CBOR. */
  public static final class Program implements Runnable {
    @Override
    public void run() {
      RpcEndpoint endpoint = RpcEndpoint.builder().build();
      try (RpcWsServer server = RpcWsServer.builder().mount("/", endpoint).start()) {
        RpcWsClient.builder(server.uri("/")).connect().close();
      }
      RpcCbor.format();
    }
  }
}
