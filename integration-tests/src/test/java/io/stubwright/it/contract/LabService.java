package io.stubwright.it.contract;

import io.stubwright.RpcContext;
import io.stubwright.RpcEndpoint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

public final class LabService implements Lab, AutoCloseable {
  public final BlockingQueue<CompletableFuture<String>> futures = new LinkedBlockingQueue<>();
  public final BlockingQueue<String> feed = new LinkedBlockingQueue<>();
  public final CountDownLatch gate = new CountDownLatch(1);

  /** How many methods have begun to block. */
  public final AtomicInteger blocked = new AtomicInteger();

  public final AtomicInteger sawCancel = new AtomicInteger();
  public final AtomicInteger producersOpened = new AtomicInteger();
  public final AtomicInteger producersClosed = new AtomicInteger();
  public final AtomicLong produced = new AtomicLong();
  private final List<String> notes = Collections.synchronizedList(new ArrayList<>());

  /** An endpoint of this service and of {@link Conformance}. */
  public RpcEndpoint.Builder endpoint() {
    return RpcEndpoint.builder()
        .add(new LabDispatcher(this))
        .add(new ConformanceDispatcher(new ConformanceService()));
  }

  /** The future of the next call of {@link #later}, when it has come. */
  public CompletableFuture<String> nextFuture() throws InterruptedException {
    CompletableFuture<String> future = futures.poll(30, TimeUnit.SECONDS);
    if (future == null) {
      throw new AssertionError("later() was not called");
    }
    return future;
  }

  @Override
  public CompletableFuture<String> later() {
    CompletableFuture<String> future = new CompletableFuture<>();
    futures.add(future);
    return future;
  }

  @Override
  public String block() {
    await(gate);
    return "open";
  }

  @Override
  public String untilCancelled() {
    RpcContext call = RpcContext.current();
    CountDownLatch cancelled = new CountDownLatch(1);
    call.onCancel(cancelled::countDown);
    await(cancelled);
    if (call.isCancelled()) {
      sawCancel.incrementAndGet();
    }
    return "too late";
  }

  @Override
  public void note(String text) {
    notes.add(text);
  }

  @Override
  public void noteSlowly(String text) {
    await(gate);
    notes.add(text);
  }

  @Override
  public List<String> notes() {
    return List.copyOf(notes);
  }

  @Override
  public Stream<Integer> count(int to) {
    return watched(IntStream.range(0, to).boxed());
  }

  @Override
  public Stream<String> endless(int itemSize) {
    String item = "x".repeat(itemSize);
    // Inside a flatMap, which would be buffered whole if the server pulled and did not push.
    return watched(Stream.of(item).flatMap(same -> Stream.generate(() -> same)));
  }

  @Override
  public Stream<String> fed() {
    return watched(
        Stream.generate(
            () -> {
              try {
                return feed.take();
              } catch (InterruptedException e) {
                throw new IllegalStateException(e);
              }
            }));
  }

  @Override
  public Stream<Integer> failAfter(int items) {
    return count(items + 1)
        .map(
            item -> {
              if (item == items) {
                throw new CompletionException(new NotEnoughMoney(new NotEnoughMoney.Data(0, item)));
              }
              return item;
            });
  }

  @Override
  public Flow.Publisher<Long> published(long to) {
    return subscriber -> {
      producersOpened.incrementAndGet();
      subscriber.onSubscribe(
          new Flow.Subscription() {
            private long next;
            private volatile boolean over;

            @Override
            public void request(long n) {
              for (long i = 0; i < n && next != to && !over; i++) {
                produced.incrementAndGet();
                subscriber.onNext(next++);
              }
              if (next == to && !over) {
                over = true;
                subscriber.onComplete();
              }
            }

            @Override
            public void cancel() {
              over = true;
              producersClosed.incrementAndGet();
            }
          });
    };
  }

  @Override
  public int bounce(int depth) {
    return depth == 0 ? 0 : 1 + peer().bounce(depth - 1);
  }

  @Override
  public String askPeer() {
    return peer().block();
  }

  @Override
  public void join(String pattern) {
    RpcContext.current().session().subscribe(pattern);
  }

  /** Lets go of every thread that still waits at the gate. */
  @Override
  public void close() {
    gate.countDown();
  }

  private static Lab peer() {
    return new LabClient(RpcContext.current().session().peer());
  }

  private <T> Stream<T> watched(Stream<T> stream) {
    producersOpened.incrementAndGet();
    return stream
        .peek(item -> produced.incrementAndGet())
        .onClose(producersClosed::incrementAndGet);
  }

  private void await(CountDownLatch latch) {
    blocked.incrementAndGet();
    try {
      if (!latch.await(2, TimeUnit.MINUTES)) {
        throw new AssertionError("Never released");
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
