package io.stubwright.jackson.internal.tokens;

import com.fasterxml.jackson.annotation.ObjectIdGenerator.IdKey;
import com.fasterxml.jackson.annotation.ObjectIdResolver;
import org.jspecify.annotations.Nullable;

/** Sees each object id of a read, which both Jacksons keep in hash tables that do not sort them. */
public final class GuardedIds implements ObjectIdResolver {
  private final ObjectIdResolver plain;
  private final HashCrowds ids = new HashCrowds("object ids");

  public GuardedIds(ObjectIdResolver plain) {
    this.plain = plain;
  }

  @Override
  public void bindItem(IdKey id, Object value) {
    ids.admit(id);
    plain.bindItem(id, value);
  }

  @Override
  public @Nullable Object resolveId(IdKey id) {
    ids.admit(id);
    HashedValues.noteReference();
    return plain.resolveId(id);
  }

  @Override
  public ObjectIdResolver newForDeserialization(Object context) {
    return new GuardedIds(plain.newForDeserialization(context));
  }

  @Override
  public boolean canUseFor(ObjectIdResolver other) {
    return other instanceof GuardedIds guarded && plain.canUseFor(guarded.plain);
  }
}
