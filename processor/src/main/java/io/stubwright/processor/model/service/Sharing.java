package io.stubwright.processor.model.service;

import io.stubwright.processor.model.TypeUse;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The codecs that a service shares with others.
 *
 * @param offered the types whose codecs it writes for the services that extend it
 * @param parents the services whose codecs it may use
 */
public record Sharing(List<TypeUse> offered, List<Parent> parents) {
  /** The constant that identifies the generated code of a service that shares. */
  public static final String FINGERPRINT = "FINGERPRINT";

  /**
   * A service that shares.
   *
   * @param compiledFingerprint that of its class files; null if this compile writes its codecs
   */
  public record Parent(Service service, @Nullable String compiledFingerprint) {}
}
