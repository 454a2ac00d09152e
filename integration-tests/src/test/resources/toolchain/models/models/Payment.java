package models;

import jakarta.validation.constraints.NotNull;
import java.util.List;
import org.jspecify.annotations.Nullable;

public sealed interface Payment {
  record Voucher() implements Payment {}

  abstract class Noted<T> {
    public List<T> notes;

    protected Noted() {}
  }

  final class Card extends Noted<@Nullable String> implements Payment {
    @NotNull private String number;
    private int expiry;

    public Card() {}

    public String getNumber() {
      return number;
    }

    public void setNumber(String number) {
      this.number = number;
    }

    public int getExpiry() {
      return expiry;
    }

    public void setExpiry(int expiry) {
      this.expiry = expiry;
    }
  }
}
