package io.stubwright.it.subscription;

import io.stubwright.RpcEndpoint;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** Counts what its producers do. Its publisher drops a block for which it has no demand. */
public final class ChainService implements Chain {
  static final long BROKEN_BLOCK = -10;

  public final AtomicInteger opened = new AtomicInteger();
  public final AtomicInteger closed = new AtomicInteger();
  public final BlockingQueue<String> words = new LinkedBlockingQueue<>();
  final AtomicLong produced = new AtomicLong();
  private final List<Listener> listeners = new CopyOnWriteArrayList<>();

  private final class Listener implements Flow.Subscription {
    final AtomicLong demand = new AtomicLong();
    final Flow.Subscriber<? super Header> subscriber;

    Listener(Flow.Subscriber<? super Header> subscriber) {
      this.subscriber = subscriber;
    }

    @Override
    public void request(long count) {
      demand.addAndGet(count);
    }

    @Override
    public void cancel() {
      listeners.remove(this);
      closed.incrementAndGet();
    }
  }

  public RpcEndpoint.Builder endpoint() {
    return RpcEndpoint.builder().add(new ChainDispatcher(this));
  }

  public void mine(long number) {
    for (Listener listener : listeners) {
      if (listener.demand.getAndUpdate(left -> Math.max(0, left - 1)) > 0) {
        listener.subscriber.onNext(new Header(number));
      }
    }
  }

  @Override
  public Flow.Publisher<Header> newHeads() {
    return subscriber -> {
      Listener listener = new Listener(subscriber);
      listeners.add(listener);
      opened.incrementAndGet();
      subscriber.onSubscribe(listener);
    };
  }

  @Override
  public Stream<Long> numbers(long from, Optional<Long> until) {
    if (from < BROKEN_BLOCK - 5) {
      throw new NoSuchBlock("before the first");
    }
    return counted(
        Stream.iterate(from, n -> n < until.orElse(Long.MAX_VALUE), n -> n + 1).map(this::produce));
  }

  private long produce(long number) {
    if (number == BROKEN_BLOCK) {
      throw new NoSuchBlock("pruned");
    }
    produced.incrementAndGet();
    return number;
  }

  @Override
  public Stream<String> watch(String first) {
    return counted(Stream.concat(Stream.of(first), Stream.generate(this::nextWord)));
  }

  private String nextWord() {
    try {
      return words.take();
    } catch (InterruptedException cancelled) {
      throw new IllegalStateException(cancelled);
    }
  }

  private <T> Stream<T> counted(Stream<T> items) {
    opened.incrementAndGet();
    return items.onClose(closed::incrementAndGet);
  }

  @Override
  public long height() {
    return 7;
  }
}
