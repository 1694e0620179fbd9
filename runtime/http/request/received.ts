import { Buffer } from 'node:buffer';
import type { MockRequest } from '../types';
import { decodeCookies, decodeHeaders, decodePath, decodeQuery, decodeText } from './decode';
import { recordOf, valuesOf, type Pairs } from './named-values';
import type { Body } from './read-body';
import { isMultipart, isUrlEncoded, noForm, readUrlEncoded, type Form } from './read-form';

/** All of a request but its body. An `IncomingMessage` is one. */
export interface Head {
  readonly method?: string;
  readonly url?: string;
  readonly rawHeaders: Pairs;
}

/** Why a request could not be read in the usual way. */
export type ReadProblem =
  { readonly kind: 'malformed'; readonly cause: string } | { readonly kind: 'in-flight' };

type Json = { readonly value: unknown; readonly problem?: string };

const { parse } = JSON;

/** A request as the engine holds it. Each part is decoded when something first asks for it. */
export class ReceivedRequest {
  readonly method: string;
  readonly url: string;
  readonly path: string;
  private readonly search: string;
  private readonly headerLines: Pairs;
  private decodedQuery: Pairs | undefined;
  private decodedHeaders: Pairs | undefined;
  private decodedText: string | undefined;
  private decodedJson: Json | undefined;
  private decodedForm: Form | undefined;

  constructor(
    head: Head,
    readonly body: Body,
    readonly readProblem?: ReadProblem,
  ) {
    const url = head.url!;
    const mark = url.indexOf('?');
    const path = mark < 0 ? url : url.slice(0, mark);
    this.method = head.method!;
    this.url = url;
    // A client that takes the server for a proxy sends a whole URL.
    this.path = decodePath(path[0] === '/' ? path : path.replace(/^\w+:\/\/[^/]*\/?/, '/'));
    this.search = mark < 0 ? '' : url.slice(mark);
    this.headerLines = head.rawHeaders;
  }

  get query(): Pairs {
    return (this.decodedQuery ??= decodeQuery(this.search));
  }

  get headers(): Pairs {
    return (this.decodedHeaders ??= decodeHeaders(this.headerLines));
  }

  get cookies(): Pairs {
    return decodeCookies(valuesOf(this.headers, 'cookie') ?? []);
  }

  get bytes(): Buffer {
    return this.body.bytes;
  }

  get text(): string {
    return (this.decodedText ??= decodeText(this.bytes, this.contentType));
  }

  get json(): Json {
    return (this.decodedJson ??= this.parseJson());
  }

  /** Whether its content type says so. */
  get isForm(): boolean {
    return isUrlEncoded(this.contentType) || isMultipart(this.contentType);
  }

  get form(): Form {
    return (this.decodedForm ??= this.parseForm());
  }

  /** A plain copy for the user, who may change it without changing the log. */
  toRequest(): MockRequest {
    const { method, url, path, cookies } = this;
    const form = this.form.pairs.map((each) =>
      typeof each === 'string' ? each : { ...each, bytes: Buffer.from(each.bytes) },
    );
    const request = {
      method,
      url,
      path,
      query: recordOf('query', this.query),
      headers: recordOf('headers', this.headers),
      body: this.text,
      bytes: Buffer.from(this.bytes),
      json: this.parseJson().value,
    };
    // Hidden while empty, so that an assertion on a whole request need not list them.
    return Object.defineProperties(request, {
      cookies: { value: recordOf('cookies', cookies), enumerable: cookies.length > 0 },
      form: { value: recordOf('form', form), enumerable: form.length > 0 },
    }) as unknown as MockRequest;
  }

  private get contentType(): string {
    return valuesOf(this.headers, 'content-type')?.[0] ?? '';
  }

  private parseJson(): Json {
    if (this.bytes.length === 0) return { value: undefined, problem: 'the body is empty' };
    try {
      return { value: parse(this.text) };
    } catch (error) {
      const problem = `the body is not valid JSON: ${(error as Error).message}`;
      return { value: undefined, problem };
    }
  }

  private parseForm(): Form {
    const { body, contentType } = this;
    if (body.problem !== undefined) return noForm(body.problem);
    if (isUrlEncoded(contentType)) return readUrlEncoded(this.text);
    if (isMultipart(contentType)) return body.multipart ?? noForm('the body is empty');
    return noForm(
      contentType ? `the content type "${contentType}" is no form's` : 'it has no content type',
    );
  }
}
