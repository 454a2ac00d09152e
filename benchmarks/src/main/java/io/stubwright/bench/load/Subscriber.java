package io.stubwright.bench.load;

/** Checks that one connection gets a topic's messages once each, in order and with no gaps. */
final class Subscriber implements Listener {
  private final Tally deliveries;
  private volatile long last = -1;

  Subscriber(Tally deliveries) {
    this.deliveries = deliveries;
  }

  @Override
  public String echo(String token) {
    return token;
  }

  @Override
  public void tick(long sequence, long sentNanos) {
    deliveries.begin();
    deliveries.end(sentNanos, last < 0 || sequence == last + 1);
    last = sequence;
  }
}
