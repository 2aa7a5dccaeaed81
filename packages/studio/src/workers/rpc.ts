/** Calls the functions of a Web Worker as if they were asynchronous functions of the page. */

type Service = Record<string, (...args: never[]) => unknown>;

export type Remote<S extends Service> = {
  [Name in keyof S]: (...args: Parameters<S[Name]>) => Promise<Awaited<ReturnType<S[Name]>>>;
};

interface Call {
  id: number;
  name: string;
  args: unknown[];
  /** The position of the one argument that is a function. The worker calls it back by message. */
  listenerAt: number;
}

type Reply = { id: number } & (
  { kind: "news" | "result"; value: unknown } | { kind: "error"; message: string }
);

interface Waiting {
  resolve(value: unknown): void;
  reject(error: Error): void;
  listener?: (news: unknown) => void;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The worker's end. */
export function expose(service: Service): void {
  const reply = (message: Reply): void => {
    const transfer = "value" in message && message.value instanceof ImageBitmap ? [message.value] : [];
    postMessage(message, { transfer });
  };
  addEventListener("message", async ({ data: { id, name, args, listenerAt } }: MessageEvent<Call>) => {
    if (listenerAt >= 0) args[listenerAt] = (value: unknown) => reply({ id, kind: "news", value });
    try {
      reply({ id, kind: "result", value: await service[name](...(args as never[])) });
    } catch (error) {
      reply({ id, kind: "error", message: messageOf(error) });
    }
  });
}

/** The page's end. The worker starts at the first call, and again after it has failed. */
export function connect<S extends Service>(start: () => Worker): Remote<S> {
  const waiting = new Map<number, Waiting>();
  let worker: Worker | undefined;
  let lastId = 0;

  const hear = ({ data }: MessageEvent<Reply>): void => {
    const call = waiting.get(data.id);
    if (data.kind === "news") return call?.listener?.(data.value);
    waiting.delete(data.id);
    if (data.kind === "error") call?.reject(new Error(data.message));
    else call?.resolve(data.value);
  };
  const fail = ({ message }: ErrorEvent): void => {
    worker?.terminate();
    worker = undefined;
    for (const call of waiting.values())
      call.reject(new Error(message || "The studio did not load whole. Reload the page."));
    waiting.clear();
  };
  const send = (name: string, args: unknown[]): Promise<unknown> =>
    new Promise((resolve, reject) => {
      worker ??= Object.assign(start(), { onmessage: hear, onerror: fail });
      const listenerAt = args.findIndex((arg) => typeof arg === "function");
      waiting.set(++lastId, { resolve, reject, listener: args[listenerAt] as Waiting["listener"] });
      const plain = args.map((arg, index) => (index === listenerAt ? undefined : arg));
      worker.postMessage({ id: lastId, name, args: plain, listenerAt } satisfies Call);
    });

  return new Proxy({} as Remote<S>, {
    get:
      (_, name: string) =>
      (...args: unknown[]) =>
        send(name, args),
  });
}
