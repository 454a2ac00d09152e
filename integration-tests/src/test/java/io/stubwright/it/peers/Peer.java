package io.stubwright.it.peers;

import static io.stubwright.it.contract.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A running peer, whose output is kept in a file. */
record Peer(Process process, Path log) implements AutoCloseable {
  private static final Pattern LISTENING = Pattern.compile("Listening on (.*)\n");

  static Peer start(ProcessBuilder builder) throws IOException {
    Path log = Files.createTempFile(Path.of("target"), "peer", ".log");
    return new Peer(builder.redirectErrorStream(true).redirectOutput(log.toFile()).start(), log);
  }

  /** Runs a script of Node's test runner, all of whose tests must pass. */
  static void passes(String script, Map<String, String> environment) throws Exception {
    ProcessBuilder builder = Peers.node("--test-reporter=tap", script);
    builder.environment().putAll(environment);
    try (Peer peer = start(builder)) {
      boolean ended = peer.process.waitFor(60, TimeUnit.SECONDS);

      assertThat(Files.readString(peer.log))
          .containsPattern("pass [1-9]")
          .contains("fail 0", "cancelled 0");
      assertThat(ended && peer.process.exitValue() == 0).as("%s has ended well", script).isTrue();
    }
  }

  /** Waits until a server has said where it listens, and returns the address with that index. */
  URI uri(String scheme, int index) throws IOException {
    eventually().until(() -> !process.isAlive() || LISTENING.matcher(Files.readString(log)).find());
    String output = Files.readString(log);
    Matcher line = LISTENING.matcher(output);
    assertThat(line.find()).withFailMessage("The peer has ended: %s", output).isTrue();
    return URI.create(scheme + "://" + List.of(line.group(1).split(", ", -1)).get(index));
  }

  @Override
  public void close() throws IOException {
    process.destroyForcibly().onExit().join();
    Files.delete(log);
  }
}
