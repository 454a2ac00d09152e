package io.stubwright.processor.read;

import io.stubwright.processor.model.service.Api;
import io.stubwright.processor.read.diagnostic.Finding;
import io.stubwright.processor.read.diagnostic.Origins;
import io.stubwright.processor.read.diagnostic.Remark;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What reading one annotated element gave.
 *
 * @param api null if there are findings
 * @param resources what a later compile needs to read the same from a jar, by path
 */
public record ReadResult(
    @Nullable Api api,
    List<Finding> findings,
    List<Remark> remarks,
    Origins origins,
    Map<String, String> resources) {}
