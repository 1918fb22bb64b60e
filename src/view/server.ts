// HTTP on the loopback address, for one page and nobody else.
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { hostErrorCode, messageOf, UserError } from "../../support/errors.ts";
import { packagePath, readBytes } from "../../support/files.ts";
import { printable } from "../../support/text.ts";
import { Question } from "./question.ts";

export type Routes = Readonly<Record<string, (question: Question) => unknown>>;

export interface Server {
  readonly url: string;
  close(): Promise<void>;
}

interface Reply {
  readonly status: number;
  readonly type: string;
  readonly body: string | Uint8Array;
}

const LOOPBACK = "127.0.0.1";
const HTTP_PORT = 80;
const API = "/api/";

const FILES = [
  ["/", "index.html", "text/html"],
  ["/page.js", "page.js", "text/javascript"],
  ["/page.css", "page.css", "text/css"],
  ["/icon.svg", "icon.svg", "image/svg+xml"],
] as const;

const HEADERS = {
  "Content-Security-Policy":
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Cross-Origin-Opener-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
  "Referrer-Policy": "no-referrer",
  "Cache-Control": "no-store",
  Allow: "GET, HEAD",
};

const LISTEN_REASONS: Readonly<Record<string, string>> = {
  EADDRINUSE: "it is in use; choose another with --port",
  EACCES: "permission denied",
};

function refusal(status: number, reason: string): Reply {
  return { status, type: "text/plain", body: `${printable(reason).replace(/\s+/g, " ")}\n` };
}

/** A wrong Host is how a site that has pointed its own name at the loopback address shows itself. */
function strangerIn({ headers, url = "" }: IncomingMessage, port: number): string | undefined {
  const hosts = [LOOPBACK, "localhost"].map((name) => (port === HTTP_PORT ? name : `${name}:${port}`));
  const host = headers.host?.toLowerCase() ?? "";
  if (!hosts.includes(host)) return `other hosts are refused; use http://${hosts[0]}/`;
  const isOwn = ["same-origin", "none"].includes(String(headers["sec-fetch-site"] ?? "none"));
  const isLinkToPage = url === "/" && headers["sec-fetch-dest"] === "document";
  if ((headers.origin ?? `http://${host}`) !== `http://${host}` || !(isOwn || isLinkToPage))
    return "other origins are refused";
  return undefined;
}

/** Port 0 is any that is free. */
export async function serve(routes: Routes, port: number): Promise<Server> {
  const files = new Map<string, Reply>(
    FILES.map(([path, name, type]) => [
      path,
      { status: 200, type, body: readBytes(packagePath("dist", "view", name)) },
    ]),
  );

  async function replyTo(request: IncomingMessage, signal: AbortSignal): Promise<Reply> {
    const stranger = strangerIn(request, port);
    if (stranger !== undefined) return refusal(403, stranger);
    if (request.method !== "GET" && request.method !== "HEAD") return refusal(405, "only GET is served");
    const [, path, query] = /^([^?]*)\??(.*)$/s.exec(request.url ?? "")!;
    const name = path.slice(API.length);
    if (!path.startsWith(API) || !Object.hasOwn(routes, name))
      return files.get(path) ?? refusal(404, "no such page");
    try {
      const answer: unknown = await routes[name](new Question(new URLSearchParams(query), signal));
      return { status: 200, type: "application/json", body: JSON.stringify(answer) };
    } catch (error) {
      if (error instanceof UserError) return refusal(400, error.message);
      if (process.env.TADB_STACK !== undefined && !signal.aborted) console.error(error);
      return refusal(500, `internal error: ${messageOf(error)}`);
    }
  }

  async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const wanted = new AbortController();
    response.once("close", () => wanted.abort());
    const { status, type, body } = await replyTo(request, wanted.signal);
    response.writeHead(status, { ...HEADERS, "Content-Type": `${type}; charset=utf-8` }).end(body);
  }

  const server = createServer((request, response) => void handle(request, response));
  try {
    await new Promise<void>((resolve, reject) =>
      server.once("error", reject).listen(port, LOOPBACK, resolve),
    );
  } catch (error) {
    const code = hostErrorCode(error) ?? String(error);
    throw new UserError(`cannot serve on port ${port}: ${LISTEN_REASONS[code] ?? code}`);
  }
  port = (server.address() as AddressInfo).port;
  return {
    url: `http://${LOOPBACK}:${port}/`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
