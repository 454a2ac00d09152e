package io.stubwright.internal.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OriginPolicyTest {
  @ParameterizedTest
  @CsvSource({
    "true,  ,                              rebound.example:80, true",
    "true,  http://localhost:5173,         127.0.0.1:80,       true",
    "true,  http://app.localhost,          127.0.0.1:80,       true",
    "true,  http://[::1]:8080,             [::1]:8080,         true",
    "true,  http://rebound.example:81,     rebound.example:81, false",
    "true,  http://localhost.evil.example, localhost,          false",
    "true,  http://127.0.0.1.evil.example, localhost,          false",
    "true,  null,                          localhost,          false",
    "true,  https://app.example,           localhost,          true",
    "false, https://api.example,           API.example,        true",
    "false, https://api.example,           api.example:443,    true",
    "false, https://api.example:8443,      api.example,        false",
    "false, http://localhost,              api.example,        false",
    "false, https://api.example,           ,                   false",
    "false, http://app.example,            api.example,        false",
    "false, not an origin,                 not an origin,      false",
  })
  void servesProgramsListedOriginsAndItsOwn(
      boolean loopback, String origin, String host, boolean served) {
    OriginPolicy policy = new OriginPolicy(List.of("https://App.example:443/"), loopback);
    assertThat(policy.allows(origin, host)).isEqualTo(served);
  }

  @ParameterizedTest
  @CsvSource({
    "http://rebound.example:81,     rebound.example:81,     false",
    "http://10.0.0.1.evil.example,  10.0.0.1.evil.example,  false",
    "https://api.example,           api.example,            true",
    "http://192.0.2.7:81,           192.0.2.7:81,           true",
    "http://[2001:db8::1],          [2001:db8::1],          true",
    "http://localhost:81,           localhost:81,           true",
    "http://192.0.2.8:81,           192.0.2.7:81,           false",
    "http://listed.example,         listed.example,         true",
  })
  void ifStrictTakesNoOriginForItsOwnThatRebindingCanGiveAStranger(
      String origin, String host, boolean served) {
    OriginPolicy policy = new OriginPolicy(List.of("http://listed.example"), false);
    assertThat(policy.allows(origin, host, true)).isEqualTo(served);
  }

  @Test
  void aWildcardAllowsAllAndNamesNone() {
    OriginPolicy policy = new OriginPolicy(List.of("*"), true);
    assertThat(policy.allows("https://any.example", "localhost")).isTrue();
    assertThat(policy.names("https://any.example")).isFalse();
  }

  @Test
  void theOpaqueOriginCanBeListed() {
    assertThat(new OriginPolicy(List.of("null"), true).allows("null", "localhost")).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"app.example", "https://app.example/page", "https://*.example", ""})
  void refusesToListWhatNoBrowserSends(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new OriginPolicy(List.of(text), true))
        .withMessageContaining("scheme://host[:port]");
  }
}
