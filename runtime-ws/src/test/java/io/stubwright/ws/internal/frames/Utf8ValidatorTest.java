package io.stubwright.ws.internal.frames;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class Utf8ValidatorTest {
  /** The bytes on either side of every boundary in RFC 3629. */
  private static final byte[] EDGES =
      HexFormat.of().parseHex("007f808f909fa0bfc0c1c2dfe0e1ecedeeeff0f1f3f4f5ff");

  @Test
  void itAgreesWithTheJdkOnAllEdgesWhereverTheTextIsCut() {
    int count = EDGES.length;
    for (int n = 0; n < count * count * count * count; n++) {
      byte[] text = new byte[4];
      for (int i = 0, rest = n; i < text.length; i++, rest /= count) {
        text[i] = EDGES[rest % count];
      }
      boolean valid =
          !UTF_8.newDecoder().decode(ByteBuffer.wrap(text), CharBuffer.allocate(4), true).isError();
      Utf8Validator validator = new Utf8Validator();
      int cut = n % 5;
      boolean accepted =
          validator.accepts(text, 0, cut)
              && validator.accepts(text, cut, 4 - cut)
              && validator.isComplete();

      assertThat(accepted).as(() -> HexFormat.of().formatHex(text)).isEqualTo(valid);
    }
  }
}
