/**
 * ONNX Runtime makes a device ID and queues events for Microsoft, unless this is set before it loads. A worker has only
 * a copy of the environment, which native code does not see, so the main thread must call this before it starts any.
 */
export function turnOffTelemetry(): void {
  process.env.ORT_DISABLE_TELEMETRY = '1';
}
