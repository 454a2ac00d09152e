package io.stubwright.it.micrometer;

import static io.stubwright.it.contract.Waits.eventually;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.micrometer.observation.ObservationHandler;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.tracing.Tracer;
import io.micrometer.tracing.handler.DefaultTracingObservationHandler;
import io.micrometer.tracing.handler.PropagatingReceiverTracingObservationHandler;
import io.micrometer.tracing.handler.PropagatingSenderTracingObservationHandler;
import io.micrometer.tracing.otel.bridge.OtelCurrentTraceContext;
import io.micrometer.tracing.otel.bridge.OtelPropagator;
import io.micrometer.tracing.otel.bridge.OtelTracer;
import io.micrometer.tracing.propagation.Propagator;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.propagation.ContextPropagators;
import io.opentelemetry.sdk.testing.exporter.InMemorySpanExporter;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;
import io.stubwright.micrometer.RpcMicrometer;
import java.util.List;

/** The OpenTelemetry tracer of one process, which keeps its finished spans in memory. */
public final class Tracing {
  final ObservationRegistry observations = ObservationRegistry.create();
  public final RpcMicrometer micrometer = RpcMicrometer.of(new SimpleMeterRegistry(), observations);
  private final InMemorySpanExporter finished = InMemorySpanExporter.create();
  private final Tracer tracer;

  public Tracing() {
    var otel =
        SdkTracerProvider.builder()
            .addSpanProcessor(SimpleSpanProcessor.create(finished))
            .build()
            .get("test");
    tracer = new OtelTracer(otel, new OtelCurrentTraceContext(), event -> {});
    Propagator w3c =
        new OtelPropagator(
            ContextPropagators.create(W3CTraceContextPropagator.getInstance()), otel);
    observations
        .observationConfig()
        .observationHandler(
            new ObservationHandler.FirstMatchingCompositeObservationHandler(
                new PropagatingSenderTracingObservationHandler<>(tracer, w3c),
                new PropagatingReceiverTracingObservationHandler<>(tracer, w3c),
                new DefaultTracingObservationHandler(tracer)));
  }

  String currentSpanId() {
    return tracer.currentSpan().context().spanId();
  }

  /** The spans, once there are just so many. */
  public List<SpanData> spans(int count) {
    return eventually().until(finished::getFinishedSpanItems, all -> all.size() == count);
  }
}
