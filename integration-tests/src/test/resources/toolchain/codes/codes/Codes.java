package codes;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** Enums whose values are known from their code, each in another way. */
public interface Codes {
  String FAR = "far";

  enum Plain {
    A("a", 1.5),
    B(Codes.FAR);

    private final String text;
    final double weight;

    Plain(String text, double weight) {
      this.text = text;
      this.weight = weight;
    }

    Plain(String text) {
      this(text, 0);
    }

    @JsonValue
    @Override
    public String toString() {
      return String.valueOf(text);
    }
  }

  enum Bodies {
    IN_USE,
    OFF {
      @Override
      public String text() {
        return "0";
      }
    };

    @JsonValue
    public String text() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  enum Letters {
    A('a');

    @JsonValue public final char letter;

    Letters(char letter) {
      this.letter = letter;
    }
  }

  enum Branching {
    A(true);

    private final String text;

    Branching(boolean big) {
      text = big ? "big" : "small";
    }

    @JsonValue
    public String text() {
      return text;
    }
  }
}
