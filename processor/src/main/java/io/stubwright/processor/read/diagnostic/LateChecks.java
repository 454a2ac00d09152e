package io.stubwright.processor.read.diagnostic;

import io.stubwright.processor.model.Catalog;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Checks that need every declaration of a service, and so wait until all have been read. */
public final class LateChecks {
  private final List<Consumer<Catalog>> checks = new ArrayList<>();

  public void add(Consumer<Catalog> check) {
    checks.add(check);
  }

  public void run(Catalog catalog) {
    checks.forEach(check -> check.accept(catalog));
  }
}
