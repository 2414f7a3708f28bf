// The JavaScript twin of host.ts: the caller installs its functions before each call.
export interface Host {
  poll(fraction: f64): f64;
  outOfMemory(): never;
}

let host: Host;

export function setHost(next: Host): void {
  host = next;
}

export function poll(fraction: f64): f64 {
  const caller = host;
  try {
    return caller.poll(fraction);
  } finally {
    // A progress callback may itself have called the core.
    host = caller;
  }
}

export function outOfMemory(): never {
  return host.outOfMemory();
}
