package io.stubwright.jackson.internal.two;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.ContextualKeyDeserializer;
import com.fasterxml.jackson.databind.deser.UnresolvedForwardReference;
import com.fasterxml.jackson.databind.deser.impl.ReadableObjectId.Referring;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import com.fasterxml.jackson.databind.type.CollectionType;
import com.fasterxml.jackson.databind.type.MapLikeType;
import com.fasterxml.jackson.databind.type.MapType;
import com.fasterxml.jackson.databind.util.ClassUtil;
import com.fasterxml.jackson.databind.util.Converter;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import io.stubwright.jackson.internal.tokens.HashedValues;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Passes the elements of sets and the keys of maps through {@link HashedValues}. Jackson still
 * makes the container, but is told which deserializer to use for those, as by an annotation.
 */
@SuppressWarnings({"serial", "try"})
final class CollisionGuard extends BeanDeserializerModifier {
  @Override
  public JsonDeserializer<?> modifyCollectionDeserializer(
      DeserializationConfig config,
      CollectionType type,
      BeanDescription bean,
      JsonDeserializer<?> made) {
    return guard(type, made);
  }

  @Override
  public JsonDeserializer<?> modifyMapDeserializer(
      DeserializationConfig config, MapType type, BeanDescription bean, JsonDeserializer<?> made) {
    return guard(type, made);
  }

  @Override
  public JsonDeserializer<?> modifyMapLikeDeserializer(
      DeserializationConfig config,
      MapLikeType type,
      BeanDescription bean,
      JsonDeserializer<?> made) {
    return guard(type, made);
  }

  @Override
  public KeyDeserializer modifyKeyDeserializer(
      DeserializationConfig config, JavaType type, KeyDeserializer made) {
    // Jackson's own gives the name itself for Object, and is faster if it is not wrapped.
    boolean isName = type.isJavaLangObject() && ClassUtil.isJacksonStdImpl(made);
    return HashedValues.canCrowd(type.getRawClass()) && !isName ? new CountedKey(made) : made;
  }

  private static JsonDeserializer<?> guard(JavaType type, JsonDeserializer<?> made) {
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

    Container(JavaType type, JsonDeserializer<?> plain) {
      super(plain);
      this.type = type;
    }

    @Override
    protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> plain) {
      return new Container(type, plain);
    }

    @Override
    public JsonDeserializer<?> createContextual(
        DeserializationContext context, @Nullable BeanProperty member) throws JsonMappingException {
      JavaType guarded =
          type instanceof MapLikeType map && !hashesContent(type)
              ? map.withKeyValueHandler(Key.of(map.getKeyType(), context, member))
              : type.withContentValueHandler(Element.of(type.getContentType(), context, member));
      return new Container(type, context.findContextualValueDeserializer(guarded, member));
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      try (HashedValues values = HashedValues.begin(type.getRawClass())) {
        return super.deserialize(parser, context);
      }
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context, Object into)
        throws IOException {
      try (HashedValues values = HashedValues.begin(type.getRawClass())) {
        return super.deserialize(parser, context, into);
      }
    }
  }

  private static final class Element extends DelegatingDeserializer {
    /** Jackson applies it afterwards, so the set holds what it gives. */
    private final @Nullable Converter<Object, Object> converter;

    private Element(JsonDeserializer<?> plain, @Nullable Converter<Object, Object> converter) {
      super(plain);
      this.converter = converter;
    }

    static Element of(JavaType type, DeserializationContext context, @Nullable BeanProperty member)
        throws JsonMappingException {
      AnnotatedMember annotated = member == null ? null : member.getMember();
      Object asked =
          annotated == null
              ? null
              : context.getAnnotationIntrospector().findDeserializationContentConverter(annotated);
      Converter<Object, Object> converter =
          asked == null ? null : context.converterInstance(annotated, asked);
      JavaType read = converter == null ? type : converter.getInputType(context.getTypeFactory());
      Object named = type.getValueHandler();
      return new Element(
          named instanceof JsonDeserializer<?> own
              ? context.handleSecondaryContextualization(own, member, read)
              : context.findContextualValueDeserializer(read, member),
          converter);
    }

    @Override
    protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> plain) {
      return new Element(plain, converter);
    }

    @Override
    public JsonDeserializer<?> createContextual(
        DeserializationContext context, @Nullable BeanProperty member) {
      return this;
    }

    @Override
    public @Nullable Object deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      return deserializeWithType(parser, context, null);
    }

    @Override
    public @Nullable Object deserializeWithType(
        JsonParser parser, DeserializationContext context, @Nullable TypeDeserializer tag)
        throws IOException {
      JsonParser source = parser;
      long keptBytes = 0;
      if (!(parser instanceof CursorParser)) {
        // Our reader has passed these tokens, so only a copy shows their size.
        TokenBuffer copy = context.bufferAsCopyOfValue(parser);
        for (JsonParser tokens = copy.asParser(parser); tokens.nextToken() != null; ) {
          keptBytes += tokens.getTextLength() + 1;
        }
        source = copy.asParser(parser);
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
          converter == null || value == null ? value : converter.convert(value), keptBytes);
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
    public void handleResolvedForwardReference(Object id, Object value) {
      place.accept(value);
    }
  }

  private static final class Key extends KeyDeserializer {
    private final KeyDeserializer plain;

    private Key(KeyDeserializer plain) {
      this.plain = CountedKey.uncounted(plain);
    }

    static Key of(JavaType type, DeserializationContext context, @Nullable BeanProperty member)
        throws JsonMappingException {
      Object named = type.getValueHandler();
      if (named instanceof ContextualKeyDeserializer own) {
        return new Key(own.createContextual(context, member));
      }
      return new Key(
          named instanceof KeyDeserializer own ? own : context.findKeyDeserializer(type, member));
    }

    @Override
    public Object deserializeKey(String name, DeserializationContext context) throws IOException {
      Object key = plain.deserializeKey(name, context);
      HashedValues.admitKey(key, name);
      return key;
    }
  }
}
