package store;

import io.stubwright.*;
import java.time.Duration;
import java.util.*;
import java.util.concurrent.*;
import java.util.stream.*;
import store.Models.*;

final class StoreService implements Store {
  private final RpcHub hub = RpcHub.inMemory();
  private final BlockingQueue<String> notes = new LinkedBlockingQueue<>();
  private final BlockingQueue<String> begun = new LinkedBlockingQueue<>();
  private final BlockingQueue<String> cancelled = new LinkedBlockingQueue<>();

  RpcEndpoint endpoint() {
    return RpcEndpoint.builder()
        .add(new StoreDispatcher(this))
        .add(new Store_SumsDispatcher((from, amount, more) -> from - amount - more.orElse(0)))
        .authenticator(RpcAuthenticator.bearer(Map.of("key", RpcPrincipal.of("ada"))).orAnonymous())
        .rule("owner", Rule.is("owner"))
        .hub(hub)
        .subscriptions((session, pattern) -> true)
        .build();
  }

  static <T> T next(BlockingQueue<T> queue) {
    try {
      return Objects.requireNonNull(queue.poll(30, TimeUnit.SECONDS), "Nothing came");
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override public Numbers numbers(Numbers value) { return value; }

  @Override public Texts texts(Texts value) { return value; }

  @Override public Times times(Times value) { return value; }

  @Override public Containers containers(Containers value) { return value; }

  @Override public FreeForm freeForm(FreeForm value) { return value; }

  @Override public Order order(Order value) { return value; }

  @Override public Form form(Form value) { return value; }

  @Override
  public String defaults(int id, Duration wait, List<Size> sizes, Optional<String> note) {
    return id + " " + wait + " " + sizes + " " + note.orElse("-");
  }

  @Override public int width(Range range) { return range.high() - range.low(); }

  @Override
  public String who(int level, Optional<String> session) {
    return RpcContext.current().principal().orElseThrow().getName() + " " + level + " " + session.orElse("-");
  }

  @Override public void empty() {}

  @Override public void once() {}

  @Override
  public int buy(int count) throws SoldOut {
    if (count < 0) {
      throw new Closed();
    }
    if (count > 10) {
      throw new SoldOut(new SoldOut.Data(count - 10));
    }
    return 10 - count;
  }

  @Override
  public CompletableFuture<Integer> buyLater(int count) {
    return CompletableFuture.supplyAsync(() -> {
      try {
        return buy(count);
      } catch (SoldOut e) {
        throw new CompletionException(e);
      }
    });
  }

  @Override
  public CompletableFuture<String> never() {
    RpcContext.current().onCancel(() -> cancelled.add("cancelled"));
    begun.add("begun");
    return new CompletableFuture<>();
  }

  @Override public void awaitBegun() { next(begun); }

  @Override public void awaitCancelled() { next(cancelled); }

  @Override
  public Stream<Integer> count(int to) {
    return IntStream.range(0, to).mapToObj(item -> {
      if (item == 1000) {
        throw new CompletionException(new SoldOut(new SoldOut.Data(to - item)));
      }
      return item;
    });
  }

  @Override
  public Flow.Publisher<String> letters(String word) {
    return subscriber -> {
      try (SubmissionPublisher<String> letters = new SubmissionPublisher<>()) {
        letters.subscribe(subscriber);
        List.of(word.split("")).forEach(letters::submit);
      }
    };
  }

  @Override public void note(String text) { notes.add(text); }

  @Override public String nextNote() { return next(notes); }

  @Override
  public String callBack(String question) {
    return new Store_ShopperClient(RpcContext.current().session().peer()).ask(question);
  }

  @Override
  public void publish(String topic, Sku sku) {
    new Store_ShopperClient(hub.topic(topic)).arrived(sku);
  }
}
