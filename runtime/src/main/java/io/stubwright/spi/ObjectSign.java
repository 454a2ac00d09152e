package io.stubwright.spi;

import io.stubwright.internal.json.NameTable;
import io.stubwright.internal.json.Tokens;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sign of an object: which members it has, and the signs of some. Immutable; never blocks. */
public final class ObjectSign extends Sign {
  /** A constant says more of what the sender meant than any number of names. */
  private static final int CONSTANT_WEIGHT = 100;

  enum Need {
    REQUIRED,
    OPTIONAL,
    FOREIGN
  }

  record Member(String name, Need need, @Nullable Sign sign) {}

  private final List<Member> members;
  private final Map<String, Integer> aliases;
  private final @Nullable Sign others;
  private final NameTable names;
  private final long requiredCount;

  ObjectSign(List<Member> members, Map<String, Integer> aliases, @Nullable Sign others) {
    super(EnumSet.of(JsonReader.Kind.OBJECT));
    this.members = members;
    this.aliases = aliases;
    this.others = others;
    this.names = new NameTable(members.stream().map(Member::name).toList(), aliases);
    this.requiredCount = members.stream().filter(member -> member.need == Need.REQUIRED).count();
  }

  /** This sign, for an object that has all these members too. */
  public ObjectSign required(String... more) {
    return with(Need.REQUIRED, more);
  }

  /** This sign, for an object that may have these members too. */
  public ObjectSign optional(String... more) {
    return with(Need.OPTIONAL, more);
  }

  /** This sign, which gives way to an arm that fits if the object has any of these members. */
  public ObjectSign foreign(String... more) {
    return with(Need.FOREIGN, more);
  }

  /** This sign, where a member that it has may come under another name. */
  public ObjectSign alias(String name, String alias) {
    Map<String, Integer> more = new HashMap<>(aliases);
    more.put(alias, names.indexOf(name));
    return new ObjectSign(members, more, others);
  }

  /** This sign, where the value of a member that it has must have that sign. */
  public ObjectSign where(String name, Sign sign) {
    List<Member> changed = new ArrayList<>(members);
    changed.replaceAll(old -> old.name.equals(name) ? new Member(name, old.need, sign) : old);
    return new ObjectSign(changed, aliases, others);
  }

  /** This sign, where the values of all other members must have that sign. */
  public ObjectSign others(Sign sign) {
    return new ObjectSign(members, aliases, sign);
  }

  private ObjectSign with(Need need, String... more) {
    Stream<Member> added = Stream.of(more).map(name -> new Member(name, need, null));
    return new ObjectSign(Stream.concat(members.stream(), added).toList(), aliases, others);
  }

  @Override
  Fit fitOfKind(JsonReader in, Tokens value) {
    Fit fit = Fit.YES;
    BitSet came = new BitSet();
    Tokens ahead = value.fork();
    for (int index; (index = ahead.nextMember(names)) != Tokens.END; in.lookahead().skip(ahead)) {
      Need need = index < 0 ? Need.OPTIONAL : members.get(index).need;
      if (need == Need.REQUIRED) {
        came.set(index);
      } else if (need == Need.FOREIGN) {
        fit = fit.and(Fit.UNLESS_ANOTHER);
      }
      Sign sign = signAt(index);
      fit = sign == null ? fit : fit.and(sign.fit(in, ahead));
      if (fit == Fit.NO) {
        return fit;
      }
    }
    return came.cardinality() < requiredCount ? Fit.NO : fit;
  }

  /** Each member of its own counts for it, and each that is missing or does not fit against it. */
  @Override
  int nearnessOfKind(JsonReader in, Tokens value) {
    int nearness = (int) -requiredCount;
    Tokens ahead = value.fork();
    for (int index; (index = ahead.nextMember(names)) != Tokens.END; in.lookahead().skip(ahead)) {
      if (index >= 0 && members.get(index).need != Need.FOREIGN) {
        nearness += members.get(index).need == Need.REQUIRED ? 3 : 2;
      }
      Sign sign = signAt(index);
      if (sign != null) {
        boolean isConstant = sign instanceof ConstantSign;
        nearness +=
            sign.fit(in, ahead) == Fit.NO
                ? Math.max(-1, Math.min(sign.nearness(in, ahead), CONSTANT_WEIGHT / 2)) - 1
                : isConstant ? CONSTANT_WEIGHT : 1;
      }
    }
    return nearness;
  }

  private @Nullable Sign signAt(int index) {
    return index < 0 ? others : members.get(index).sign;
  }
}
