package io.stubwright.it.docs;

import static io.stubwright.it.contract.Waits.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.net.httpserver.HttpExchange;
import io.stubwright.it.explorer.Browser;
import io.stubwright.it.http.JdkServer;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;

/**
 * Runs the tutorial's server, with a free port for its 8080, and calls it as the page does. The
 * steps are in order, because each shows the balance that the one before has left.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class TutorialTest {
  private static final Path TSC =
      Path.of("src/test/node/node_modules/typescript/bin/tsc").toAbsolutePath();

  @TempDir static Path project;
  private static Page page;
  private static Process server;
  private static String address;

  @BeforeAll
  static void startTheServer() throws IOException {
    page = Page.read(Page.ROOT.resolve("docs/tutorial.md"));
    compile(write("src/main/java/bank/(?!Client).*", "port(8080)", "port(0)"));
    Path log = project.resolve("server.log");
    server = start(log, java("bank.Server"));
    eventually().untilAsserted(() -> assertThat(log).content().containsPattern("on http.*\\n"));
    address = Page.read(log).find("Listening on (.*)").get(0);
  }

  @AfterAll
  static void stopTheServer() {
    if (server != null) {
      server.destroyForcibly().onExit().join();
    }
  }

  @Test
  @Order(1)
  void theCallsByHandGetTheRepliesShown() throws Exception {
    List<String> credentials = page.find("curl .* -H 'Authorization: (.*)'");
    List<String> bodies = page.find(" -d '(.*)'");
    HttpClient http = HttpClient.newHttpClient();
    List<String> replies = new ArrayList<>();
    for (int i = 0; i < bodies.size(); i++) {
      HttpRequest request =
          HttpRequest.newBuilder(URI.create(address))
              .header("Authorization", credentials.get(i))
              .POST(BodyPublishers.ofString(bodies.get(i)))
              .build();
      replies.add(http.send(request, BodyHandlers.ofString()).body() + "\n");
    }

    assertThat(replies).isNotEmpty().isEqualTo(page.blocks("json"));
  }

  @Test
  @Order(2)
  void theJavaClientPrintsWhatIsShown() throws Exception {
    compile(write(".*/Client.java", "http://127.0.0.1:8080/rpc", address));

    assertThat(run(java("bank.Client"))).endsWith(page.blocks("text").get(0));
  }

  @Test
  @Order(3)
  void theWebPageWithdraws() throws Exception {
    assumeTrue(Files.exists(TSC) || "true".equals(System.getenv("CI")), "TypeScript is missing");
    write("web/.*", "http://127.0.0.1:8080/rpc", address);
    Files.move(project.resolve("META-INF/openrpc/bank.Accounts"), project.resolve("web/accounts"));
    List<String> tsc = new ArrayList<>(List.of("node", TSC.toString()));
    tsc.addAll(List.of(page.find(" tsc (.*)").get(0).split(" ", -1)));
    run(tsc);

    try (JdkServer site = new JdkServer(TutorialTest::sendFile);
        Browser browser = Browser.start()) {
      browser.driver.get(site.uri().resolve("/web/index.html").toString());
      browser.driver.findElement(By.id("token")).sendKeys("ada-token\n");

      eventually()
          .untilAsserted(
              () ->
                  assertThat(browser.driver.findElement(By.tagName("output")).getText())
                      .isEqualTo(page.find("The page shows\\s`(.*)`").get(0)));
    }
  }

  /** Writes the page's files whose paths match, with one text in them replaced. */
  private static List<String> write(String paths, String shown, String used) throws IOException {
    List<String> written = new ArrayList<>();
    for (Map.Entry<String, String> quoted : page.quotedFiles().entrySet()) {
      if (quoted.getKey().matches(paths)) {
        Path file = project.resolve(quoted.getKey());
        Files.createDirectories(file.getParent());
        written.add(Files.writeString(file, quoted.getValue().replace(shown, used)).toString());
      }
    }
    return written;
  }

  private static void compile(List<String> sources) {
    List<String> arguments = new ArrayList<>(sources);
    arguments.addAll(List.of("-proc:full", "-Astubwright.typescript=true", "-nowarn"));
    arguments.addAll(List.of("-cp", classPath(), "-d", project.toString()));

    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
  }

  private static String classPath() {
    return project + File.pathSeparator + System.getProperty("java.class.path");
  }

  private static List<String> java(String mainClass) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return List.of(java, "-XX:TieredStopAtLevel=1", "-cp", classPath(), mainClass);
  }

  private static Process start(Path log, List<String> command) throws IOException {
    return new ProcessBuilder(command)
        .directory(project.toFile())
        .redirectErrorStream(true)
        .redirectOutput(log.toFile())
        .start();
  }

  private static String run(List<String> command) throws IOException, InterruptedException {
    Path log = Files.createTempFile(project, "output", ".log");
    Process process = start(log, command);
    try {
      boolean succeeded = process.waitFor(2, TimeUnit.MINUTES) && process.exitValue() == 0;
      String output = Files.readString(log, UTF_8);
      assertThat(succeeded).withFailMessage("%s", output).isTrue();
      return output;
    } finally {
      process.destroyForcibly();
    }
  }

  private static void sendFile(HttpExchange exchange) throws IOException {
    try (exchange) {
      String name = exchange.getRequestURI().getPath().substring(1);
      byte[] body = Files.readAllBytes(project.resolve(name));
      String type = name.endsWith(".js") ? "text/javascript" : "text/html";
      exchange.getResponseHeaders().set("Content-Type", type);
      exchange.sendResponseHeaders(200, body.length);
      exchange.getResponseBody().write(body);
    }
  }
}
