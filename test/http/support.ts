import * as http from 'node:http';
import * as net from 'node:net';
import axios from 'axios';
import { MockError, reset, verify } from 'traitmock';
import { MockServer, type RequestPattern } from 'traitmock/http';

export interface Sent {
  method?: string;
  headers?: Record<string, string | string[]>;
  body?: string | Buffer;
}

export interface Got {
  status: number;
  headers: Record<string, unknown>;
  text: string;
}

export type Client = (url: string, sent?: Sent) => Promise<Got>;

export const viaFetch: Client = async (url, { method, headers = {}, body } = {}) => {
  const pairs = Object.entries(headers).flatMap(([name, values]) =>
    [values].flat().map((value): [string, string] => [name, value]),
  );
  const response = await fetch(url, { method, headers: pairs, body });
  const text = await response.text();
  return { status: response.status, headers: Object.fromEntries(response.headers), text };
};

export const viaHttp = (url: string, sent: Sent & http.RequestOptions = {}): Promise<Got> =>
  new Promise((resolve, reject) => {
    const request = http.request(url, sent, (response) => resolve(read(response)));
    request.on('error', reject).end(sent.body);
  });

export const viaAxios: Client = async (url, { method, headers, body } = {}) => {
  const response = await axios.request({
    url,
    method,
    headers,
    data: body === undefined ? undefined : Buffer.from(body),
    proxy: false,
    responseType: 'text',
    validateStatus: null,
  });
  return { status: response.status, headers: { ...response.headers }, text: response.data };
};

export const clients: [string, Client][] = [
  ['fetch', viaFetch],
  ['node:http', viaHttp],
  ['axios', viaAxios],
];

export async function read(response: http.IncomingMessage): Promise<Got> {
  const chunks: Buffer[] = [];
  for await (const chunk of response) chunks.push(chunk);
  const text = Buffer.concat(chunks).toString();
  return { status: response.statusCode!, headers: { ...response.headers }, text };
}

export function connect(server: MockServer): Promise<net.Socket> {
  return new Promise((resolve) => {
    const socket = net.connect(server.address, () => resolve(socket)).on('error', () => {});
  });
}

export const statusOf = async (url: string, sent?: Sent) => (await viaFetch(url, sent)).status;
export const textOf = async (url: string, sent?: Sent) => (await viaFetch(url, sent)).text;

/** `true` if the request matches, or else the difference that the 404 names. */
export async function verdict(pattern: RequestPattern, path: string, sent?: Sent, send = viaFetch) {
  await using server = await MockServer.start({ lenient: true });
  server.allow_request(pattern);
  const { status, text } = await send(server.url(path), sent);
  return status === 200 || text.split('\n')[4]!.trim();
}

/** A title, a pattern, a request, and what `verdict` says of them. */
export type Case = [string, RequestPattern, path: string, Sent, outcome: true | string | RegExp];

export function testVerdicts(cases: Case[], client: Client) {
  test.each(cases)('%s', async (_title, pattern, path, sent, outcome) => {
    const expected = outcome instanceof RegExp ? expect.stringMatching(outcome) : outcome;
    expect(await verdict(pattern, path, sent, client)).toEqual(expected);
  });
}

export const post = (body: string | Buffer, headers: Sent['headers'] = {}) => ({
  method: 'POST',
  body,
  headers,
});
export const having = (headers: Sent['headers']) => ({ headers });
export const typed = (type: string) => ({ 'content-type': type });

export function formOf(fields: Record<string, string | File | (string | File)[]>): FormData {
  const form = new FormData();
  for (const [name, values] of Object.entries(fields)) {
    for (const value of [values].flat()) form.append(name, value);
  }
  return form;
}

export function thrownBy(action: () => unknown): MockError {
  try {
    action();
  } catch (error) {
    if (error instanceof MockError) return error;
    throw error;
  }
  throw new Error('Nothing was thrown.');
}

/** What verification reports. The mock is then reset, so that the test itself passes. */
export function failureOf(mock: object): MockError {
  const error = thrownBy(() => verify(mock));
  reset(mock);
  return error;
}

export const withoutLines = (text: string) => text.replace(/test\/http\/\S+:\d+/g, 'HERE');
export const topFrame = (error: Error) => error.stack!.match(/^\s+at .*/m)![0];
