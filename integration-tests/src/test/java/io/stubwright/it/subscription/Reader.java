package io.stubwright.it.subscription;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Flow;

/** Takes all that a publisher has. */
public final class Reader<T> implements Flow.Subscriber<T> {
  public final List<T> items = new CopyOnWriteArrayList<>();
  public final CompletableFuture<Void> ended = new CompletableFuture<>();
  private volatile Flow.Subscription subscription;

  public static <T> Reader<T> of(Flow.Publisher<T> publisher) {
    Reader<T> reader = new Reader<>();
    publisher.subscribe(reader);
    return reader;
  }

  public void cancel() {
    subscription.cancel();
  }

  @Override
  public void onSubscribe(Flow.Subscription given) {
    subscription = given;
    given.request(Long.MAX_VALUE);
  }

  @Override
  public void onNext(T item) {
    items.add(item);
  }

  @Override
  public void onError(Throwable failure) {
    ended.completeExceptionally(failure);
  }

  @Override
  public void onComplete() {
    ended.complete(null);
  }
}
