package io.stubwright.it.mcp;

import io.stubwright.RpcContext;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcPrincipal;
import io.stubwright.mcp.McpContent;
import io.stubwright.mcp.RpcMcp;
import io.stubwright.stdio.RpcStdio;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** As a program, it serves its tools on stdio. */
public final class WorkshopService implements Workshop {
  /** The calls of the jobs that have made all their reports. */
  final Map<String, RpcContext> holding = new ConcurrentHashMap<>();

  private final Map<String, CompletableFuture<Boolean>> ends = new ConcurrentHashMap<>();

  public static void main(String[] arguments) {
    RpcStdio.builder().endpoint(new WorkshopService().tools()).serve();
  }

  public RpcEndpoint tools() {
    return RpcMcp.builder(endpoint().build()).tools("workshop.*").build();
  }

  RpcEndpoint.Builder endpoint() {
    return RpcEndpoint.builder()
        .add(new WorkshopDispatcher(this))
        .rule(
            "foreman",
            caller -> caller.principal().map(RpcPrincipal::getName).equals(Optional.of("ada")));
  }

  @Override
  public Area measure(int length, int width) {
    return new Area(length * width);
  }

  @Override
  public List<String> woods() {
    return List.of("oak", "ash");
  }

  @Override
  public Optional<Integer> price(String wood) {
    return wood.equals("oak") ? Optional.of(12) : Optional.empty();
  }

  @Override
  public Label label() {
    return new Label("a-b.c@x- }", LocalDate.MAX, Instant.MIN);
  }

  @Override
  public List<McpContent> draw() {
    return List.of(
        new McpContent.Text("A plan"), new McpContent.Image(new byte[] {1, 2, 3}, "image/png"));
  }

  @Override
  public void saw() throws Jammed {
    throw new Jammed();
  }

  @Override
  public int count(int steps) {
    for (int step = 1; step <= steps; step++) {
      RpcContext.current().progress(step, steps, "Step " + step);
    }
    return steps;
  }

  @Override
  public void hold(String job, int steps) {
    RpcContext call = RpcContext.current();
    call.onCancel(() -> end(job).complete(true));
    count(steps);
    holding.put(job, call);
    wasCancelled(job);
  }

  @Override
  public void release(String job) {
    // The call is asked, since an action for its cancel may still be on its way.
    RpcContext call = holding.get(job);
    end(job).complete(call != null && call.isCancelled());
  }

  @Override
  public boolean wasCancelled(String job) {
    return end(job).orTimeout(30, TimeUnit.SECONDS).join();
  }

  @Override
  public String secret() {
    return "Measure twice";
  }

  private CompletableFuture<Boolean> end(String job) {
    return ends.computeIfAbsent(job, unused -> new CompletableFuture<>());
  }
}
