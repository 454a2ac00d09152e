package io.stubwright.internal.net;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;

/** Finds a caller's address behind the proxies that an application trusts. Immutable. */
public final class TrustedProxies {
  private final List<IpRange> networks = new ArrayList<>();

  /** Takes addresses and CIDR ranges, and throws {@link IllegalArgumentException} on all else. */
  public TrustedProxies(List<String> ranges) {
    for (String range : ranges) {
      IpRange network = IpRange.parse(range);
      if (network == null) {
        throw new IllegalArgumentException(
            "A trusted proxy is an IP address or a range such as 10.0.0.0/8, not " + range);
      }
      networks.add(network);
    }
  }

  /**
   * The last hop that is no trusted proxy. Entries further left were written by that hop, and may
   * be lies.
   */
  public InetAddress caller(InetAddress peer, List<String> forwardedFor) {
    InetAddress caller = peer;
    String[] hops = String.join(",", forwardedFor).split(",", -1);
    for (int i = hops.length - 1; i >= 0 && isTrusted(caller); i--) {
      InetAddress hop = IpRange.literal(withoutPort(hops[i].trim()));
      if (hop == null) {
        break;
      }
      caller = hop;
    }
    return caller;
  }

  private boolean isTrusted(InetAddress address) {
    return networks.stream().anyMatch(network -> network.contains(address));
  }

  private static String withoutPort(String hop) {
    return hop.replaceFirst("^(?:\\[(.*)](?::\\d+)?|([\\d.]+):\\d+)$", "$1$2");
  }
}
