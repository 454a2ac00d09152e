package io.stubwright.internal.net;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a caller's address behind the proxies that an application trusts. Immutable. */
public final class TrustedProxies {
  private record Network(InetAddress base, int hostBits) {
    boolean contains(InetAddress address) {
      return address.getAddress().length == base.getAddress().length
          && prefix(address).equals(prefix(base));
    }

    private BigInteger prefix(InetAddress address) {
      return new BigInteger(1, address.getAddress()).shiftRight(hostBits);
    }
  }

  private final List<Network> networks = new ArrayList<>();

  /** Takes addresses and CIDR ranges, and throws {@link IllegalArgumentException} on all else. */
  public TrustedProxies(List<String> ranges) {
    for (String range : ranges) {
      String[] parts = range.split("/", 2);
      InetAddress base = literal(parts[0]);
      int bits = base == null ? 0 : base.getAddress().length * 8;
      int prefix =
          parts.length == 1 ? bits : parts[1].matches("\\d{1,3}") ? Integer.parseInt(parts[1]) : -1;
      if (base == null || prefix < 0 || prefix > bits) {
        throw new IllegalArgumentException(
            "A trusted proxy is an IP address or a range such as 10.0.0.0/8, not " + range);
      }
      networks.add(new Network(base, bits - prefix));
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
      InetAddress hop = literal(withoutPort(hops[i].trim()));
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

  /** Parses without ever asking DNS, which a header must not be able to cause. */
  private static @Nullable InetAddress literal(String text) {
    try {
      if (text.matches("((25[0-5]|2[0-4]\\d|1?\\d?\\d)\\.){3}(25[0-5]|2[0-4]\\d|1?\\d?\\d)")) {
        return InetAddress.getByName(text);
      }
      boolean looksLikeV6 = text.contains(":") && text.matches("[0-9a-fA-F:.]+");
      return looksLikeV6 ? InetAddress.getByName("[" + text + "]") : null;
    } catch (UnknownHostException malformed) {
      return null;
    }
  }
}
