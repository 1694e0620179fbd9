import { Buffer } from 'node:buffer';
import type { IncomingMessage } from 'node:http';
import {
  decodeHeaders,
  decodePath,
  decodeQuery,
  decodeText,
  joinHeader,
  oneOrMany,
  toRecord,
  type Pairs,
} from './decode';
import type { MockRequest } from './types';

export interface Body {
  readonly bytes: Buffer;
  /** Why it could not be decompressed. The bytes are then as they came. */
  readonly problem?: string;
}

type Json = { readonly value: unknown; readonly problem?: string };

const { parse } = JSON;

/** A request as the engine holds it. Each part is decoded when something first asks for it. */
export class Received {
  readonly method: string;
  readonly url: string;
  readonly path: string;
  private readonly search: string;
  private readonly headerLines: Pairs;
  private readonly contentType: string | undefined;
  private decodedQuery: Pairs | undefined;
  private decodedHeaders: Pairs | undefined;
  private decodedText: string | undefined;
  private decodedJson: Json | undefined;

  constructor(
    message: IncomingMessage,
    readonly body: Body,
  ) {
    const url = message.url!;
    const mark = url.indexOf('?');
    const path = mark < 0 ? url : url.slice(0, mark);
    this.method = message.method!;
    this.url = url;
    // A client that takes the server for a proxy sends a whole URL.
    this.path = decodePath(path[0] === '/' ? path : path.replace(/^\w+:\/\/[^/]*\/?/, '/'));
    this.search = mark < 0 ? '' : url.slice(mark);
    this.headerLines = message.rawHeaders;
    this.contentType = message.headers['content-type'];
  }

  get query(): Pairs {
    return (this.decodedQuery ??= decodeQuery(this.search));
  }

  get headers(): Pairs {
    return (this.decodedHeaders ??= decodeHeaders(this.headerLines));
  }

  get text(): string {
    return (this.decodedText ??= decodeText(this.body.bytes, this.contentType));
  }

  get json(): Json {
    return (this.decodedJson ??= this.parseJson());
  }

  /** A plain copy for the user, who may change it without changing the log. */
  toRequest(): MockRequest {
    const { method, url, path } = this;
    return {
      method,
      url,
      path,
      query: toRecord(this.query, (_name, values) => oneOrMany(values)),
      headers: toRecord(this.headers, joinHeader),
      body: this.text,
      bytes: Buffer.from(this.body.bytes),
      json: this.parseJson().value,
    };
  }

  private parseJson(): Json {
    if (this.body.bytes.length === 0) return { value: undefined, problem: 'the body is empty' };
    try {
      return { value: parse(this.text) };
    } catch (error) {
      const problem = `the body is not valid JSON: ${(error as Error).message}`;
      return { value: undefined, problem };
    }
  }
}
