package io.stubwright.stdio;

import io.stubwright.internal.util.Text;
import io.stubwright.internal.wire.Encodings;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Headers, an empty line, and as many bytes as {@code Content-Length} says, as LSP has it. */
final class ContentLengthFramer implements Framer {
  static final int MAX_HEADER_BYTES = 8 << 10;

  private static final Pattern HEADER = Pattern.compile("\uFEFF?([\\w-]+)[ \\t]*:(.*)");
  private static final Pattern DIGITS = Pattern.compile("[0-9]+");
  private static final Pattern CHARSET = Pattern.compile("(?i);\\s*charset=\"?([\\w.:-]+)");

  @Override
  public byte @Nullable [] read(Input in, int maxMessageSize) throws IOException {
    byte[] line = headerLine(in, MAX_HEADER_BYTES);
    // Some tools end each message with a line break.
    while (line != null && line.length == 0) {
      line = headerLine(in, MAX_HEADER_BYTES);
    }
    if (line == null) {
      return null;
    }
    int length = -1;
    String type = "";
    for (int room = MAX_HEADER_BYTES; line.length > 0; ) {
      Matcher header = parse(line);
      if (header.group(1).equalsIgnoreCase("Content-Length")) {
        length = length(header.group(2).trim(), length, maxMessageSize);
      } else if (header.group(1).equalsIgnoreCase("Content-Type")) {
        type = header.group(2);
      }
      room -= line.length;
      line = headerLine(in, room);
      if (line == null) {
        throw new FramingException("the input ends within the headers");
      }
    }
    return inUtf8(body(in, length), type);
  }

  private static byte @Nullable [] headerLine(Input in, int room) throws IOException {
    return in.line(
        room,
        () -> new FramingException("the headers are larger than " + MAX_HEADER_BYTES + " bytes"));
  }

  private static Matcher parse(byte[] line) throws FramingException {
    String text = new String(line, StandardCharsets.UTF_8);
    Matcher header = HEADER.matcher(text);
    if (header.matches()) {
      return header;
    }
    throw new FramingException(
        text.startsWith("{") || text.startsWith("[")
            ? "JSON came where a header was due; the peer seems to send one message per line"
            : Text.quoted(text) + " came where a header such as Content-Length was due");
  }

  private static int length(String value, int earlier, int limit) throws FramingException {
    if (!DIGITS.matcher(value).matches()) {
      throw new FramingException("Content-Length is " + Text.quoted(value) + ", not a number");
    }
    BigInteger length = new BigInteger(value);
    if (length.compareTo(BigInteger.valueOf(limit)) > 0) {
      throw FramingException.tooLarge(limit);
    }
    if (earlier >= 0 && earlier != length.intValue()) {
      throw new FramingException("Content-Length is given twice");
    }
    return length.intValue();
  }

  private static byte[] body(Input in, int length) throws IOException {
    if (length < 0) {
      throw new FramingException("Content-Length is missing");
    }
    byte[] body = in.bytes(length);
    if (body.length < length) {
      throw new FramingException(
          "the input ends after " + body.length + " of a message's " + length + " bytes");
    }
    return body;
  }

  private static byte[] inUtf8(byte[] body, String type) throws FramingException {
    Matcher declared = CHARSET.matcher(type);
    if (!declared.find()) {
      return body;
    }
    try {
      Charset charset = Charset.forName(declared.group(1));
      return charset.equals(StandardCharsets.UTF_8) ? body : Encodings.toUtf8(body, charset);
    } catch (IllegalArgumentException wrong) {
      throw new FramingException("the message cannot be read as " + Text.quoted(declared.group(1)));
    }
  }

  @Override
  public void write(OutputStream out, byte[] message) throws IOException {
    String head = "Content-Length: " + message.length + "\r\n\r\n";
    out.write(head.getBytes(StandardCharsets.US_ASCII));
    out.write(message);
  }
}
