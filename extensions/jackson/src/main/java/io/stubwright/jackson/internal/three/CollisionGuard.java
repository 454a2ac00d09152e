package io.stubwright.jackson.internal.three;

import io.stubwright.jackson.internal.tokens.HashedValues;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.ContextualKeyDeserializer;
import tools.jackson.databind.deser.ReadableObjectId.Referring;
import tools.jackson.databind.deser.UnresolvedForwardReference;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.type.CollectionType;
import tools.jackson.databind.type.MapLikeType;
import tools.jackson.databind.type.MapType;
import tools.jackson.databind.util.ClassUtil;
import tools.jackson.databind.util.Converter;
import tools.jackson.databind.util.TokenBuffer;

/**
 * Passes the elements of sets and the keys of maps through {@link HashedValues}. Jackson still
 * makes the container, but is told which deserializer to use for those, as by an annotation.
 */
@SuppressWarnings({"serial", "try"})
final class CollisionGuard extends ValueDeserializerModifier {
  @Override
  public ValueDeserializer<?> modifyCollectionDeserializer(
      DeserializationConfig config,
      CollectionType type,
      BeanDescription.Supplier bean,
      ValueDeserializer<?> made) {
    return guard(type, made);
  }

  @Override
  public ValueDeserializer<?> modifyMapDeserializer(
      DeserializationConfig config,
      MapType type,
      BeanDescription.Supplier bean,
      ValueDeserializer<?> made) {
    return guard(type, made);
  }

  @Override
  public ValueDeserializer<?> modifyMapLikeDeserializer(
      DeserializationConfig config,
      MapLikeType type,
      BeanDescription.Supplier bean,
      ValueDeserializer<?> made) {
    return guard(type, made);
  }

  @Override
  public KeyDeserializer modifyKeyDeserializer(
      DeserializationConfig config, JavaType type, KeyDeserializer made) {
    // Jackson's own gives the name itself for Object, and is faster if it is not wrapped.
    boolean isName = type.isJavaLangObject() && ClassUtil.isJacksonStdImpl(made);
    return HashedValues.canCrowd(type.getRawClass()) && !isName ? new CountedKey(made) : made;
  }

  private static ValueDeserializer<?> guard(JavaType type, ValueDeserializer<?> made) {
    JavaType hashed = hashesContent(type) ? type.getContentType() : type.getKeyType();
    Object named = hashed.getValueHandler();
    boolean isGuarded = named instanceof Element || named instanceof Key;
    return !isGuarded && HashedValues.needsGuard(type.getRawClass(), hashed.getRawClass())
        ? new Container(type, made)
        : made;
  }

  /** The keys of a map that hashes its values are left to {@link CountedKey}. */
  private static boolean hashesContent(JavaType type) {
    return type.isCollectionLikeType() || HashedValues.hashesValues(type.getRawClass());
  }

  private static final class Container extends DelegatingDeserializer {
    private final JavaType type;

    Container(JavaType type, ValueDeserializer<?> plain) {
      super(plain);
      this.type = type;
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> plain) {
      return new Container(type, plain);
    }

    @Override
    public ValueDeserializer<?> createContextual(
        DeserializationContext context, @Nullable BeanProperty member) {
      JavaType guarded =
          type instanceof MapLikeType map && !hashesContent(type)
              ? map.withKeyValueHandler(Key.of(map.getKeyType(), context, member))
              : type.withContentValueHandler(Element.of(type.getContentType(), context, member));
      return new Container(type, context.findContextualValueDeserializer(guarded, member));
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) {
      try (HashedValues values = HashedValues.begin(type.getRawClass())) {
        return super.deserialize(parser, context);
      }
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context, Object into) {
      try (HashedValues values = HashedValues.begin(type.getRawClass())) {
        return super.deserialize(parser, context, into);
      }
    }
  }

  private static final class Element extends DelegatingDeserializer {
    /** Jackson applies it afterwards, so the set holds what it gives. */
    private final @Nullable Converter<Object, Object> converter;

    private Element(ValueDeserializer<?> plain, @Nullable Converter<Object, Object> converter) {
      super(plain);
      this.converter = converter;
    }

    static Element of(
        JavaType type, DeserializationContext context, @Nullable BeanProperty member) {
      AnnotatedMember annotated = member == null ? null : member.getMember();
      Object asked =
          annotated == null
              ? null
              : context
                  .getAnnotationIntrospector()
                  .findDeserializationContentConverter(context.getConfig(), annotated);
      Converter<Object, Object> converter =
          asked == null ? null : context.converterInstance(annotated, asked);
      JavaType read = converter == null ? type : converter.getInputType(context.getTypeFactory());
      Object named = type.getValueHandler();
      return new Element(
          named instanceof ValueDeserializer<?> own
              ? context.handleSecondaryContextualization(own, member, read)
              : context.findContextualValueDeserializer(read, member),
          converter);
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> plain) {
      return new Element(plain, converter);
    }

    @Override
    public ValueDeserializer<?> createContextual(
        DeserializationContext context, @Nullable BeanProperty member) {
      return this;
    }

    @Override
    public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) {
      return deserializeWithType(parser, context, null);
    }

    @Override
    public @Nullable Object deserializeWithType(
        JsonParser parser, DeserializationContext context, @Nullable TypeDeserializer tag) {
      JsonParser source = parser;
      long keptBytes = 0;
      if (!(parser instanceof CursorParser)) {
        // Our reader has passed these tokens, so only a copy shows their size.
        TokenBuffer copy = context.bufferAsCopyOfValue(parser);
        for (JsonParser tokens = copy.asParser(context, parser); tokens.nextToken() != null; ) {
          keptBytes += tokens.getStringLength() + 1;
        }
        source = copy.asParser(context, parser);
        source.nextToken();
      }
      Object value;
      try {
        value =
            tag == null
                ? super.deserialize(source, context)
                : super.deserializeWithType(source, context, tag);
      } catch (UnresolvedForwardReference reference) {
        // Jackson's own listener comes after this one, and adds the element.
        reference.getRoid().appendReferring(new LaterElement(reference, handledType()));
        throw reference;
      }
      HashedValues.admitElement(
          converter == null || value == null ? value : converter.convert(context, value),
          keptBytes);
      return value;
    }
  }

  /** An element that is the id of an object that has yet to come. */
  private static final class LaterElement extends Referring {
    private final Consumer<Object> place = HashedValues.keepPlace();

    LaterElement(UnresolvedForwardReference reference, Class<?> type) {
      super(reference, type);
    }

    @Override
    public void handleResolvedForwardReference(
        DeserializationContext context, Object id, Object value) {
      place.accept(value);
    }
  }

  private static final class Key extends KeyDeserializer {
    private final KeyDeserializer plain;

    private Key(KeyDeserializer plain) {
      this.plain = CountedKey.uncounted(plain);
    }

    static Key of(JavaType type, DeserializationContext context, @Nullable BeanProperty member) {
      Object named = type.getValueHandler();
      if (named instanceof ContextualKeyDeserializer own) {
        return new Key(own.createContextual(context, member));
      }
      return new Key(
          named instanceof KeyDeserializer own ? own : context.findKeyDeserializer(type, member));
    }

    @Override
    public Object deserializeKey(String name, DeserializationContext context) {
      Object key = plain.deserializeKey(name, context);
      HashedValues.admitKey(key, name);
      return key;
    }
  }
}
