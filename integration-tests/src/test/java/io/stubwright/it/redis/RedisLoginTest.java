package io.stubwright.it.redis;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.redis.Node.post;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.stubwright.RpcTransportException;
import io.stubwright.redis.RedisHub;
import io.stubwright.redis.RedisRateLimitStore;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Passwords, users and TLS. */
class RedisLoginTest {
  private static final String STORE_PASSWORD = "changeit";

  /** The rights that the manual lists. */
  private static final String USER =
      "user app on >p@ss/hunter ~stubwright:* &stubwright:* +publish +subscribe +ping +info"
          + " +select +eval +evalsha +get +set +time";

  @TempDir private Path folder;
  @AutoClose private final RedisLogLines log = new RedisLogLines();

  @Test
  void aUserNeedsOnlyTheListedRights() throws IOException {
    try (RedisProcess redis = RedisProcess.server(folder, USER)) {
      assertWorks("redis://app:p%40ss%2Fhunter@127.0.0.1:" + redis.port + "/1");
    }
  }

  @Test
  void aServerThatTellsNoRoleAndSpeaksTheOldProtocolIsUsed() throws IOException {
    try (RedisProcess redis =
        RedisProcess.server(
            folder,
            "rename-command HELLO \"\"",
            "rename-command INFO \"\"",
            "rename-command ROLE \"\"")) {
      assertWorks(redis.uri());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {":hunter2", "app:hunter2", "nobody:hunter2"})
  void aWrongLoginIsNamedAndItsPasswordIsNot(String login) throws IOException {
    try (RedisProcess redis = RedisProcess.server(folder, USER)) {
      String uri = "redis://" + login + "@127.0.0.1:" + redis.port;

      for (Throwable failure :
          List.of(
              catchThrowable(() -> RedisHub.connect(uri)),
              catchThrowable(() -> RedisRateLimitStore.connect(uri)))) {
        assertThat(failure)
            .isInstanceOf(RpcTransportException.class)
            .hasMessageContaining("WRONGPASS");
        assertThat(stackOf(failure)).doesNotContain("hunter");
      }
      assertThat(log.containing("hunter")).isEmpty();
    }
  }

  @Test
  void aPasswordThatStopsWorkingIsLoggedWithoutIt() throws IOException {
    try (RedisProcess redis = RedisProcess.server(folder, USER);
        RedisHub hub = RedisHub.connect("redis://app:p%40ss%2Fhunter@127.0.0.1:" + redis.port)) {
      redis.ask("ACL SETUSER app resetpass >another");
      redis.ask("CLIENT KILL USER app");

      eventually().until(() -> !log.containing("WRONGPASS").isEmpty());
      assertThat(hub.isHealthy()).isFalse();
      assertThat(log.containing("hunter")).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {":hunter#2", ":hunter?2", ":hunter?a=b", "app:hunter/2", ":a@hunter#2"})
  void aPasswordThatWouldBeTakenForTheHostIsRefused(String login) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RedisHub.connect("redis://" + login + "@127.0.0.1:1"))
        .withMessageContaining("percent-encode")
        .withMessageNotContaining("hunter")
        .withNoCause();
  }

  @Test
  void tlsChecksTheCertificateAndTheName() throws Exception {
    Path keys = makeCertificate();
    int port = RedisProcess.freePort();
    String uri = "rediss://:" + Redis.PASSWORD + "@127.0.0.1:" + port;
    Properties before = (Properties) System.getProperties().clone();
    try (RedisProcess redis =
        RedisProcess.server(
            folder,
            "tls-port " + port,
            "tls-auth-clients no",
            "tls-cert-file " + folder.resolve("certificate.pem"),
            "tls-key-file " + folder.resolve("key.pem"))) {
      assertThatExceptionOfType(RpcTransportException.class)
          .isThrownBy(() -> RedisHub.connect(uri))
          .withMessageContaining("certification path");

      System.setProperty("javax.net.ssl.trustStore", keys.toString());
      System.setProperty("javax.net.ssl.trustStorePassword", STORE_PASSWORD);

      assertWorks(uri);
      assertThatExceptionOfType(RpcTransportException.class)
          .isThrownBy(() -> RedisHub.connect(uri.replace("127.0.0.1", "localhost")))
          .withMessageContaining("localhost found");
      assertThat(redis.ask("INFO commandstats")).contains("cmdstat_publish");
    } finally {
      System.setProperties(before);
    }
  }

  /** Writes a certificate for 127.0.0.1 and its key as PEM, and returns a store that has both. */
  private Path makeCertificate() throws Exception {
    Path keys = folder.resolve("keys.p12");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    command.addAll(List.of("-genkeypair", "-alias", "redis", "-keyalg", "EC", "-dname", "CN=test"));
    command.addAll(List.of("-ext", "san=ip:127.0.0.1", "-storepass", STORE_PASSWORD));
    command.addAll(List.of("-keystore", keys.toString()));
    Process keytool =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    assertThat(keytool.waitFor()).isZero();
    KeyStore store = KeyStore.getInstance(keys.toFile(), STORE_PASSWORD.toCharArray());
    writePem("certificate.pem", "CERTIFICATE", store.getCertificate("redis").getEncoded());
    writePem(
        "key.pem", "PRIVATE KEY", store.getKey("redis", STORE_PASSWORD.toCharArray()).getEncoded());
    return keys;
  }

  private void writePem(String name, String kind, byte[] bytes) throws IOException {
    String body = Base64.getMimeEncoder().encodeToString(bytes);
    Files.write(
        folder.resolve(name),
        List.of("-----BEGIN " + kind + "-----", body, "-----END " + kind + "-----"));
  }

  private static void assertWorks(String uri) {
    try (RedisHub sender = RedisHub.connect(uri);
        RedisHub receiver = RedisHub.connect(uri);
        RedisRateLimitStore store =
            RedisRateLimitStore.builder(uri).timeout(Duration.ofSeconds(30)).connect()) {
      Subscriber far = new Subscriber(receiver);

      post(sender.everyone(), "hello");

      assertThat(far.await("hello")).containsExactly("hello");
      assertThat(store.take("ann", 2, Duration.ofDays(1)).remaining()).isEqualTo(1);
      assertThat(store.isHealthy()).isTrue();
    }
  }

  private static String stackOf(Throwable failure) {
    StringWriter text = new StringWriter();
    failure.printStackTrace(new PrintWriter(text));
    return text.toString();
  }
}
