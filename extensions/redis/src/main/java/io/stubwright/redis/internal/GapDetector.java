package io.stubwright.redis.internal;

import java.util.LinkedHashMap;
import java.util.Map;

/** Follows the other nodes' headers, to see when messages are missing. For one thread at a time. */
final class GapDetector {
  /** Far more than a cluster has. The ones that were heard longest ago make room. */
  private static final int MOST_SENDERS = 10_000;

  /**
   * A sender is silent when this many of our own probes have come back with nothing from it. They
   * serve as the clock because they stand still while it is this node that lags or is cut off.
   */
  private static final int PROBES_UNTIL_SILENT = 10;

  interface Listener {
    /** The sessions must be told. */
    void onGap();

    /** The numbers show that so many messages have not come. */
    void onMissed(long count);

    /** A node has gone without closing, or is cut off. */
    void onSilentSender();
  }

  private static final class Sender {
    long number;
    long heardAtProbe;
    boolean silent;

    /** The sessions were told of a gap since it was last heard, when this node subscribed again. */
    boolean gapTold;
  }

  private final Map<Long, Sender> senders = new LinkedHashMap<>(16, 0.75f, true);
  private final Listener listener;
  private long ownProbes;

  GapDetector(Listener listener) {
    this.listener = listener;
  }

  /** Returns false for a message that later ones have overtaken, which must not be delivered. */
  boolean onHeader(MessageHeader header, boolean isProbe) {
    long previous = isProbe ? header.number() : header.number() - 1;
    Sender sender = senders.get(header.sender());
    if (sender == null) {
      sender = remember(header.sender());
      if (header.afterLoss() && previous > 0) {
        listener.onGap();
      }
    } else if (header.number() < sender.number) {
      // It was on its way in a connection that the sender has given up.
      return false;
    } else if (previous > sender.number) {
      listener.onMissed(previous - sender.number);
      if (!sender.gapTold || header.afterLoss()) {
        listener.onGap();
      }
    }
    sender.number = header.number();
    sender.heardAtProbe = ownProbes;
    sender.silent = false;
    sender.gapTold = false;
    if (header.isLast()) {
      senders.remove(header.sender());
    }
    return true;
  }

  void onOwnProbe() {
    ownProbes++;
    for (Sender sender : senders.values()) {
      if (!sender.silent && ownProbes - sender.heardAtProbe >= PROBES_UNTIL_SILENT) {
        sender.silent = true;
        listener.onSilentSender();
        listener.onGap();
      }
    }
  }

  /** Anything may have been published meanwhile, also by nodes that send no numbers. */
  void onResubscribed() {
    senders.values().forEach(sender -> sender.gapTold = true);
    listener.onGap();
  }

  private Sender remember(long id) {
    if (senders.size() >= MOST_SENDERS) {
      senders.remove(senders.keySet().iterator().next());
    }
    Sender sender = new Sender();
    senders.put(id, sender);
    return sender;
  }
}
