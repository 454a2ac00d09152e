package io.stubwright.http.internal.rules;

import io.stubwright.RpcEndpoint;
import io.stubwright.http.internal.common.Media;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Text;
import io.stubwright.internal.util.Threads;
import io.stubwright.internal.wire.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Tells a load balancer whether to send calls here. Why a check failed goes only to the log. */
final class HealthResource implements Resource {
  static final String HUB_CHECK = "hub";

  private static final Duration PATIENCE = Duration.ofSeconds(2);

  private final Map<String, Check> checks = new LinkedHashMap<>();

  HealthResource(Map<String, Callable<Boolean>> checks, List<RpcEndpoint> endpoints) {
    checks.forEach((name, test) -> this.checks.put(name, new Check(name, test)));
    Callable<Boolean> hubs =
        () -> endpoints.stream().allMatch(endpoint -> endpoint.hub().isHealthy());
    this.checks.put(HUB_CHECK, new Check(HUB_CHECK, hubs));
  }

  @Override
  public void serve(HttpCall call) throws IOException {
    // Urgent, because a load balancer that got no report would take a busy server for a dead one.
    call.discardBody(() -> call.admit(() -> true, () -> sendReport(call)));
  }

  private void sendReport(HttpCall call) throws IOException {
    ObjectNode report = JsonNodeFactory.instance.objectNode().put("status", "draining");
    boolean up = false;
    if (!call.host().isDraining()) {
      up = runChecks(report.putObject("checks"));
      report.put("status", word(up));
    }
    byte[] body = Trees.print(report).getBytes(StandardCharsets.UTF_8);
    call.send(up ? 200 : 503, Media.JSON_CONTENT.with(HttpCall.NOT_STORED), body);
  }

  private boolean runChecks(ObjectNode into) {
    Map<String, CompletableFuture<Boolean>> running = new LinkedHashMap<>();
    checks.forEach((name, check) -> running.put(name, check.verdict()));
    running.forEach((name, verdict) -> into.put(name, word(verdict.join())));
    return running.values().stream().allMatch(CompletableFuture::join);
  }

  private static String word(boolean up) {
    return up ? "up" : "down";
  }

  /** Runs once at a time, so that one that hangs holds one thread however often it is asked. */
  private static final class Check {
    private final String name;
    private final Callable<Boolean> test;
    private @Nullable CompletableFuture<Boolean> running;

    Check(String name, Callable<Boolean> test) {
      this.name = name;
      this.test = test;
    }

    synchronized CompletableFuture<Boolean> verdict() {
      if (running == null) {
        running =
            CompletableFuture.supplyAsync(this::run, Threads.urgent())
                .completeOnTimeout(false, PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
      }
      return running;
    }

    private boolean run() {
      try {
        return test.call();
      } catch (Throwable failure) {
        Log.error("The health check " + Text.quoted(name) + " failed", failure);
        return false;
      } finally {
        synchronized (this) {
          running = null;
        }
      }
    }
  }
}
