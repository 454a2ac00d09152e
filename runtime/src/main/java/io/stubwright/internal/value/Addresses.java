package io.stubwright.internal.value;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Network addresses as text, with no look-up of a name. */
public final class Addresses {
  private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
  private static final Pattern V4 = Pattern.compile(OCTET + "(?:\\." + OCTET + "){3}");
  private static final Pattern V6 =
      Pattern.compile("\\p{XDigit}{0,4}:[\\p{XDigit}:.]{1,44}(?:%[\\w.-]{1,32})?");
  private static final Pattern HOST_AND_PORT =
      Pattern.compile("(?:\\[(?<literal>[^\\]]+)]|(?<name>[^:\\[\\]]+))(?::(?<port>\\d{1,5}))?");

  private Addresses() {}

  /** Takes a literal, or {@code localhost}, which has one meaning everywhere. */
  public static InetAddress parse(String text) {
    if (text.equals("localhost")) {
      return InetAddress.getLoopbackAddress();
    }
    boolean isV4 = V4.matcher(text).matches();
    if (!isV4 && !V6.matcher(text).matches()) {
      throw new IllegalArgumentException();
    }
    try {
      // The JDK would take a malformed IPv6 literal for a name, were it not in brackets.
      return InetAddress.getByName(isV4 ? text : "[" + text + "]");
    } catch (UnknownHostException malformed) {
      throw new IllegalArgumentException(malformed);
    }
  }

  /** The name that the address was made with, or else its literal. */
  public static String nameOrLiteral(InetAddress address) {
    // getHostName() would look a missing name up.
    String both = address.toString();
    int slash = both.indexOf('/');
    return slash > 0 ? both.substring(0, slash) : address.getHostAddress();
  }

  /** The address is left unresolved. */
  public static InetSocketAddress parseWithPort(String text) {
    Matcher parts = HOST_AND_PORT.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException();
    }
    String name = parts.group("name");
    String port = parts.group("port");
    return InetSocketAddress.createUnresolved(
        name == null ? "[" + parts.group("literal") + "]" : name,
        port == null ? 0 : Integer.parseInt(port));
  }

  public static String format(InetSocketAddress address) {
    String host = address.getHostString();
    boolean needsBrackets = host.contains(":") && !host.startsWith("[");
    return (needsBrackets ? "[" + host + "]" : host) + ":" + address.getPort();
  }
}
