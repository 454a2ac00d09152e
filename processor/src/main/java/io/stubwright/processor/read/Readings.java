package io.stubwright.processor.read;

import io.stubwright.processor.model.service.Service;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.diagnostic.Origins;
import io.stubwright.processor.read.fallback.Handover;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.TypeElement;

/** Reads the services of one round, whose elements do not outlast it. */
public final class Readings {
  private final Symbols symbols;
  private final Map<TypeElement, Optional<Service>> parents = new HashMap<>();

  public Readings(Symbols symbols) {
    this.symbols = symbols;
  }

  public Symbols symbols() {
    return symbols;
  }

  /** Reads it again for as long as that hands more to its fallback. */
  ServiceReading of(TypeElement type, Origins origins) {
    Handover handover = new Handover();
    while (true) {
      ServiceReading reading = new ServiceReader(this, type, origins, handover).read();
      if (reading != null) {
        return reading;
      }
    }
  }

  /** A service that shares, which is read once for all that extend it. Empty if it has mistakes. */
  Optional<Service> parent(TypeElement type) {
    if (!parents.containsKey(type)) {
      parents.put(type, Optional.ofNullable(of(type, new Origins(type)).service()));
    }
    return parents.get(type);
  }
}
