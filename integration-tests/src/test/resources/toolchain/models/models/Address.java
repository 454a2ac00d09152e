package models;

import jakarta.validation.constraints.NotBlank;
import org.jspecify.annotations.Nullable;

public final class Address {
  @NotBlank private final String street;
  private final @Nullable String city;

  public Address(String street, @Nullable String city) {
    this.street = street;
    this.city = city;
  }

  public String getStreet() {
    return street;
  }

  public @Nullable String getCity() {
    return city;
  }
}
