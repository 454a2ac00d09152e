package io.stubwright.internal.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stubwright.RpcTransportException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Only chooses proxies; nothing is connected to. */
class EnvironmentProxyTest {
  private static int proxyPort(Map<String, String> environment, String uri) {
    return proxyPort(EnvironmentProxy.forWebSocket(environment), uri);
  }

  private static int proxyPort(EnvironmentProxy selector, String uri) {
    Proxy proxy = selector.select(URI.create(uri)).get(0);
    return proxy.address() instanceof InetSocketAddress address ? address.getPort() : 0;
  }

  @Test
  void httpsProxyServesBothSchemesAndHttpProxyOnlyThePlainOne() {
    Map<String, String> both =
        Map.of("HTTPS_PROXY", "http://127.0.0.1:1/", "http_proxy", "127.0.0.1:2");
    Map<String, String> plain = Map.of("http_proxy", "127.0.0.1:2");

    assertThat(proxyPort(both, "https://a.test")).isEqualTo(1);
    assertThat(proxyPort(both, "http://a.test")).isEqualTo(1);
    assertThat(proxyPort(plain, "http://a.test")).isEqualTo(2);
    assertThat(proxyPort(plain, "https://a.test")).isZero();
  }

  @Test
  void overHttpEachSchemeHasItsOwnVariableAndTheJvmsProxyComesFirst() {
    EnvironmentProxy http = EnvironmentProxy.forHttp(Map.of("https_proxy", "me:pw@127.0.0.1:1"));
    assertThat(proxyPort(http, "https://a.test")).isEqualTo(1);
    assertThat(proxyPort(http, "http://a.test")).isZero();
    assertThat(http.authorization(URI.create("https://a.test"))).contains("Basic bWU6cHc=");

    ProxySelector before = ProxySelector.getDefault();
    ProxySelector.setDefault(
        ProxySelector.of(new InetSocketAddress(InetAddress.getLoopbackAddress(), 3)));
    try {
      assertThat(proxyPort(http, "https://a.test")).isEqualTo(3);
      assertThat(http.authorization(URI.create("https://a.test"))).isEmpty();
    } finally {
      ProxySelector.setDefault(before);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.test | https://a.test | 0",
        "a.test | https://b.A.test | 0",
        "a.test | https://nota.test | 1",
        "x, .a.test | https://b.a.test | 0",
        "*.a.test | https://b.a.test | 0",
        "* | https://a.test | 0",
        "a.test:443 | https://a.test | 0",
        "a.test:443 | https://a.test:8443 | 1",
        "192.0.2.1 | https://192.0.2.1 | 0",
        "[2001:db8::1] | https://[2001:db8::1]:8443 | 0",
        "192.0.2.0/24 | https://192.0.2.9 | 0",
        "192.0.2.0/24 | https://198.51.100.9 | 1",
        "192.0.2.0/24 | https://a.test | 1",
        ", | https://a.test | 1",
        "x | https://localhost | 0",
        "x | https://[::1] | 0"
      })
  void noProxyAndLoopbackAreExempt(String noProxy, String uri, int port) {
    assertThat(proxyPort(Map.of("https_proxy", "127.0.0.1:1", "no_proxy", noProxy), uri))
        .isEqualTo(port);
  }

  @ParameterizedTest
  @ValueSource(strings = {"socks5://me:secret@127.0.0.1:1", "http://me:secret@no host"})
  void aProxyThatCannotBeUsedIsAnErrorWithoutItsPassword(String value) {
    assertThatExceptionOfType(RpcTransportException.class)
        .isThrownBy(() -> proxyPort(Map.of("https_proxy", value), "https://a.test"))
        .withMessageContaining("https_proxy")
        .withMessageNotContaining("secret")
        .withNoCause();
  }
}
