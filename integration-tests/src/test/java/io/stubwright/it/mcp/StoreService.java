package io.stubwright.it.mcp;

import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcContext;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcPrincipal;
import io.stubwright.Rule;
import io.stubwright.mcp.McpContent;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

final class StoreService implements Store, Store.Odd, Store.Users {
  static final RpcAuthenticator TOKENS =
      RpcAuthenticator.bearer(
              Map.of(
                  "root",
                  RpcPrincipal.of("root").with("admin", true),
                  "ann",
                  RpcPrincipal.of("ann")))
          .orAnonymous();

  final AtomicInteger touches = new AtomicInteger();
  final CompletableFuture<Integer> hanging = new CompletableFuture<>();

  RpcEndpoint.Builder endpoint() {
    return RpcEndpoint.builder()
        .add(new StoreDispatcher(this))
        .add(new Store_OddDispatcher(this))
        .add(new Store_UsersDispatcher(this))
        .authenticator(TOKENS)
        .rule("admin", Rule.is("admin"));
  }

  @Override
  public Order place(List<Line> lines, String note) throws SoldOut {
    if (lines.stream().anyMatch(line -> line.quantity() > 3)) {
      throw new SoldOut(new SoldOut.Data(3));
    }
    return new Order(lines, note, "clerk@store");
  }

  @Override
  public Optional<Line> find(String sku) {
    return Optional.of(new Line(sku, 3)).filter(line -> sku.equals("tea"));
  }

  @Override
  public Shelf shelve(Shelf shelf) {
    return shelf;
  }

  @Override
  public Span span() {
    return new Span(3, 9);
  }

  @Override
  public Text text() {
    return new Text("text", "plain");
  }

  @Override
  public Stream<Integer> count(int to) {
    return IntStream.rangeClosed(1, to).boxed();
  }

  @Override
  public CompletableFuture<Void> restock() {
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void touch() {
    touches.incrementAndGet();
  }

  @Override
  public String whoAmI(String tenant) {
    return RpcContext.current().principal().map(RpcPrincipal::getName).orElse("nobody")
        + " of "
        + tenant;
  }

  @Override
  public int audit() {
    return 7;
  }

  @Override
  public int scarce() {
    return 1;
  }

  @Override
  public int crash() {
    throw new IllegalStateException("the password is hunter2");
  }

  @Override
  public CompletableFuture<Integer> hang() {
    RpcContext.current().progress(1, 2);
    return hanging;
  }

  @Override
  public List<McpContent> show() {
    return List.of(
        new McpContent.Text("Look"), photo(), new McpContent.Audio(new byte[] {4}, "audio/wav"));
  }

  @Override
  public McpContent.Image photo() {
    return new McpContent.Image(new byte[] {1, 2, 3}, "image/png");
  }

  @Override
  public Stream<McpContent> slides() {
    return show().stream();
  }

  @Override
  public Optional<McpContent> caption() {
    return Optional.empty();
  }

  @Override
  public Stream<Line> watch() {
    return Stream.empty();
  }

  @Override
  public int slash(int first, int... rest) {
    return first + IntStream.of(rest).sum();
  }

  @Override
  public int underscore() {
    return -1;
  }

  @Override
  public int lengthy() {
    return 134;
  }

  @Override
  public String ping() {
    return "the service's";
  }

  @Override
  public User save(User user) {
    return user;
  }

  @Override
  public McpContent avatar() {
    return photo();
  }
}
