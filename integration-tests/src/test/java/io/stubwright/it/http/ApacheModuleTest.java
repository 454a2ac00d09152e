package io.stubwright.it.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.http.RpcHttpClient;
import io.stubwright.http.RpcHttpEngine;
import io.stubwright.it.stdio.Jvm;
import java.io.File;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A modular application has only those of the JDK's modules that some descriptor requires. */
class ApacheModuleTest extends HttpFixture {
  private static final String REQUIRED =
      "io.stubwright.http,org.apache.httpcomponents.client5.httpclient5,"
          + "org.apache.httpcomponents.core5.httpcore5,org.apache.httpcomponents.core5.httpcore5.h2";

  private static final List<String> ONE_OF_EACH_MODULE =
      List.of(
          "io.stubwright.RpcService",
          "io.stubwright.http.RpcHttpClient",
          "tools.jackson.core.JsonParser",
          "tools.jackson.databind.JsonNode",
          "com.fasterxml.jackson.annotation.JsonProperty",
          "org.slf4j.Logger",
          "org.jspecify.annotations.Nullable",
          "io.github.bucket4j.Bucket",
          "org.apache.hc.client5.http.HttpRoute",
          "org.apache.hc.core5.http.HttpHost",
          "org.apache.hc.core5.http2.HttpVersionPolicy");

  static final class Calls {
    private Calls() {}

    public static void main(String[] arguments) {
      RpcHttpClient.Builder options = RpcHttpClient.builder(URI.create(arguments[0]));
      try (RpcHttpClient http = options.engine(RpcHttpEngine.apache()).build()) {
        ShopClient shop = new ShopClient(http);
        String module = RpcHttpClient.class.getModule().getName();
        System.out.print(module + " " + shop.stock("tea") + " " + shop.async().stock("tea").join());
      }
    }
  }

  @Test
  void theApacheEngineNeedsOnlyApachesModules(@TempDir Path folder) throws Exception {
    List<String> homes = new ArrayList<>();
    for (String name : ONE_OF_EACH_MODULE) {
      URI home = Class.forName(name).getProtectionDomain().getCodeSource().getLocation().toURI();
      homes.add(Path.of(home).toString());
    }
    List<String> options =
        List.of(
            "--module-path=" + String.join(File.pathSeparator, homes),
            "--limit-modules=" + REQUIRED,
            "--add-modules=" + REQUIRED);
    ProcessBuilder jvm = Jvm.running(Calls.class, options, start(server()).toString());

    assertThat(Jvm.awaitSuccess(jvm, folder)).isEqualTo("io.stubwright.http 10 10");
  }
}
