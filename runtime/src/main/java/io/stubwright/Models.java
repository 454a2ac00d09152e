package io.stubwright;

/** The rules by which a service's classes become JSON. See {@link RpcService#models}. */
public enum Models {
  /** Stubwright's own: a value is required and not null unless its type says otherwise. */
  STRICT,

  /**
   * Those of Jackson 2 with Spring Boot's settings: its visibility, names and spelling of times.
   * Members are optional and nullable unless they are marked otherwise.
   */
  JACKSON_2,

  /** Those of Jackson 3 with Spring Boot's settings. */
  JACKSON_3
}
