package io.stubwright.processor.read.property;

import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.ObjectForm;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a class is taken apart and put together.
 *
 * @param rest the any-getter and any-setter
 * @param skipped the names that neither the any-setter nor an unwrapped object is given
 * @param shown the class whose members are written
 */
public record Layout(
    List<Slot> slots,
    @Nullable Slot rest,
    List<String> skipped,
    Declaration.Creator creator,
    ObjectForm form,
    UserClass shown) {}
