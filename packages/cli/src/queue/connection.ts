import { isIP } from "node:net";
import { InputError } from "@lamiera/model";
import { Redis, type RedisOptions } from "ioredis";

/** The number in the name changes with the form of tasks, so that releases never misread each other's. */
export const QUEUE_NAME = "lamiera-1";

const CONNECT_MILLISECONDS = 3000;
export const RETRY_MILLISECONDS = 1000;

/** A Redis server. Its password is in `options` only, and never in a message. */
export class RedisAddress {
  readonly options: RedisOptions;
  private readonly shown: string;

  constructor(text: string) {
    try {
      const url = new URL(text);
      if (!/^rediss?:$/.test(url.protocol) || !url.hostname || !/^(\/\d*)?$/.test(url.pathname))
        throw new URIError();
      if (url.search || url.hash) throw new URIError();
      const host = url.hostname.replace(/^\[|\]$/g, "");
      this.shown = `${url.protocol}//${url.host}`;
      this.options = {
        host,
        port: Number(url.port || 6379),
        db: Number(url.pathname.slice(1)),
        username: decodeURIComponent(url.username) || undefined,
        password: decodeURIComponent(url.password) || undefined,
        tls: url.protocol === "rediss:" ? { servername: isIP(host) ? undefined : host } : undefined,
        connectTimeout: CONNECT_MILLISECONDS,
      };
    } catch {
      const remedy = "Write redis://[:PASSWORD@]HOST[:PORT][/DB], with % escapes for signs in the password";
      throw new InputError({ place: "--redis", cause: "this is not a Redis URL", remedy });
    }
  }

  /** Fails at once if nothing answers, where BullMQ would wait for ever. */
  async check(): Promise<void> {
    const probe = new Redis({
      ...this.options,
      lazyConnect: true,
      retryStrategy: () => null,
      commandTimeout: CONNECT_MILLISECONDS,
      disconnectTimeout: 0,
    });
    let timer: NodeJS.Timeout | undefined;
    try {
      await new Promise((resolve, reject) => {
        timer = setTimeout(() => reject(new Error("it does not answer")), CONNECT_MILLISECONDS);
        probe.on("error", reject);
        probe.connect().then(resolve, reject);
      });
    } catch (error) {
      throw this.unreachable(error);
    } finally {
      clearTimeout(timer);
      probe.disconnect();
    }
  }

  unreachable(error: unknown): InputError {
    const cause = `cannot use Redis at ${this.shown}: ${this.reasonOf(error)}`;
    return new InputError({ cause, remedy: "Check that it runs, and the address and password in --redis" });
  }

  /** Servers echo the commands that they refuse, so a reason may hold the password. */
  reasonOf(error: unknown): string {
    const { message, code } = error as { message?: string; code?: string };
    const reason = message || code || "the connection failed";
    return this.options.password ? reason.replaceAll(this.options.password, "***") : reason;
  }

  toString(): string {
    return this.shown;
  }
}
