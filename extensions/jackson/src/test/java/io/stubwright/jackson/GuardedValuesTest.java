package io.stubwright.jackson;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.stubwright.spi.Fallback;
import io.stubwright.spi.JsonReader;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A string inside a handed type costs no look-up, no class and no uncounted memory. */
class GuardedValuesTest {
  record Values(
      Set<URL> urls,
      Map<URL, Integer> byUrl,
      InetAddress address,
      InetSocketAddress socket,
      List<Pattern> patterns,
      Locale locale,
      Map<BigDecimal, Integer> byNumber,
      @JsonTypeInfo(use = JsonTypeInfo.Id.DEDUCTION) @JsonSubTypes(@JsonSubTypes.Type(Box.class))
          Object deduced) {}

  record Box<T>(T content) {}

  static Stream<Fallback.Binding<Values>> codecs() {
    return Stream.of(new Jackson2Fallback(), new Jackson3Fallback())
        .map(fallback -> fallback.bind(new Fallback.Type<Values>() {}));
  }

  /** Ordinary URLs are equal if their hosts have one address. */
  @ParameterizedTest
  @MethodSource("codecs")
  void urlsAreComparedWithNoLookUp(Fallback.Binding<Values> codec) {
    String json =
        "{'urls':['http://localhost/','http://127.0.0.1/'],"
            + "'byUrl':{'http://localhost/':1,'http://127.0.0.1/':2}}";
    Values read = codec.read(reader(json));

    assertThat(read.urls()).hasSize(2);
    assertThat(read.byUrl()).hasSize(2);
  }

  @ParameterizedTest
  @MethodSource("codecs")
  void valuesAreReadAsGeneratedCodeReadsThem(Fallback.Binding<Values> codec) {
    Values read =
        codec.read(reader("{'address':'localhost','socket':'localhost:80','locale':'en_GB'}"));

    assertThat(read.address()).isEqualTo(InetAddress.getLoopbackAddress());
    assertThat(read.socket().isUnresolved()).isTrue();
    assertThat(read.locale()).isEqualTo(Locale.UK);
  }

  @ParameterizedTest
  @MethodSource("codecs")
  void aPatternIsBoundedAndCounted(Fallback.Binding<Values> codec) {
    JsonReader tooLong = reader("{'patterns':['a','" + "a".repeat(1001) + "']}");
    String pattern = "'" + "[a]".repeat(300) + "'";
    JsonReader many =
        reader("{'patterns':[" + String.join(",", Collections.nCopies(10, pattern)) + "]}");
    AtomicLong counted = new AtomicLong();
    many.meter(counted::addAndGet);

    assertThat(codec.read(tooLong)).isNull();
    assertThat(tooLong.faults()).containsOnlyKeys("patterns[1]");
    assertThat(codec.read(many).patterns()).hasSize(10);
    assertThat(counted.get()).isGreaterThan(500_000);
  }

  @ParameterizedTest
  @MethodSource("codecs")
  void aKeyHasNoLargerExponentThanANumber(Fallback.Binding<Values> codec) {
    JsonReader in = reader("{'byNumber':{'1e999999999':1}}");

    assertThat(codec.read(in)).isNull();
    assertThat(in.faults().values()).containsExactly(List.of("has an exponent past 1000"));
  }

  @ParameterizedTest
  @MethodSource("codecs")
  void aVariantsTypeArgumentIsNotLoaded(Fallback.Binding<Values> codec) {
    JsonReader in = reader("{'deduced':['" + Box.class.getName() + "<test.Marker>',{}]}");
    List<String> asked = new ArrayList<>();
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    Thread.currentThread()
        .setContextClassLoader(
            new ClassLoader(usual) {
              @Override
              public Class<?> loadClass(String name) throws ClassNotFoundException {
                asked.add(name);
                return super.loadClass(name);
              }
            });
    try {
      assertThat(codec.read(in)).isNull();
      assertThat(codec.read(reader("{'deduced':{'content':1}}")).deduced()).isEqualTo(new Box<>(1));
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
    }
    assertThat(asked).contains(Box.class.getName()).doesNotContain("test.Marker");
  }

  private static JsonReader reader(String json) {
    byte[] bytes = json.replace('\'', '"').getBytes(UTF_8);
    return JsonReader.open(bytes, 0, bytes.length, 8);
  }
}
