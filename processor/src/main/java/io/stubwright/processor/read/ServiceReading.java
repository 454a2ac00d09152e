package io.stubwright.processor.read;

import io.stubwright.processor.model.service.Service;
import io.stubwright.processor.read.diagnostic.Finding;
import io.stubwright.processor.read.diagnostic.Remark;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one service is.
 *
 * @param service null if there are findings
 * @param facts what a later compile needs to read the same from a jar
 */
record ServiceReading(
    @Nullable Service service, List<Finding> findings, List<Remark> remarks, String facts) {}
