// What passes between the threads. Nothing here needs a transfer list.
import type { Access } from '../engine/operation';
import type { CallableSpec, MemberShape } from '../types/spec';
import type { PackedValue } from './packed-value';

/** Changes whenever these shapes do, as a worker may load another copy of the package. */
export const PROTOCOL = 2;

/** Indexes into `InboxAddress.counters`. */
export const REQUESTS = 0;
export const REPLIES = 1;

/** Symbols cannot cross threads, so they are sent as their descriptions. */
export type WireKey = string | { readonly symbol: string };

export interface WireMember {
  readonly key: WireKey;
  readonly shape: MemberShape;
  readonly enumerable: boolean;
}

/** Where requests go. */
export interface InboxAddress {
  readonly channel: string;
  readonly counters: Int32Array;
}

/** Enough to explain a call that comes when its share is gone. */
export interface ShareLabel {
  readonly id: number;
  readonly name: string;
  /** As `the test "greets"`. */
  readonly owner: string;
}

export interface Handle {
  readonly traitmock: number;
  readonly threadId: number;
  readonly address: InboxAddress;
  readonly label: ShareLabel;
  /** Holds 1 once the share has ended. */
  readonly ended: Int32Array;
  readonly timeout: number;
  readonly members: readonly WireMember[];
  readonly index: MemberShape | undefined;
  readonly call: CallableSpec | undefined;
  readonly construct: CallableSpec | undefined;
}

export interface RemoteOperation {
  /** `has` asks whether an optional method is present. */
  readonly access: Access | 'has';
  readonly key: WireKey;
}

/** A call that failed in the worker. It must fail the test even if the error is caught. */
export interface WorkerFailure {
  readonly kind: 'not-cloneable' | 'timeout';
  readonly message: string;
}

export interface ThreadRequest extends RemoteOperation {
  readonly label: ShareLabel;
  /** The `at …` lines of the call in the worker. */
  readonly frames: readonly string[];
  readonly body:
    { readonly args: PackedValue; readonly replyTo: ReplyTo } | { readonly failure: WorkerFailure };
}

export interface ReplyTo {
  readonly channel: string;
  readonly call: number;
}

/** `promised` is followed by one of the others when the promise settles. */
export type RemoteOutcome =
  | { readonly status: 'returned' | 'threw'; readonly value: PackedValue }
  | { readonly status: 'promised' | 'late' | 'abandoned' };

export interface ThreadReply {
  readonly call: number;
  readonly outcome: RemoteOutcome;
}

export function wireKey(key: string | symbol): WireKey {
  return typeof key === 'string' ? key : { symbol: key.description ?? '' };
}
