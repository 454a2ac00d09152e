package io.stubwright.processor.read;

import io.stubwright.processor.model.Service;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.diagnostic.Finding;
import io.stubwright.processor.read.diagnostic.Origins;
import io.stubwright.processor.read.diagnostic.Remark;
import io.stubwright.processor.read.fallback.Handover;
import java.util.List;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * What one service is.
 *
 * @param service null if there are findings
 * @param facts what a later compile needs to read the same from a jar
 */
record ServiceReading(
    @Nullable Service service, List<Finding> findings, List<Remark> remarks, String facts) {

  /** Reads it again for as long as that hands more to its fallback. */
  static ServiceReading of(Symbols symbols, TypeElement type, Origins origins) {
    Handover handover = new Handover();
    while (true) {
      ServiceReading reading = new ServiceReader(symbols, type, origins, handover).read();
      if (reading != null) {
        return reading;
      }
    }
  }
}
