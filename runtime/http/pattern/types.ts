import type { Undecided } from '../../matching/overload-types';
import type { AlsoTakes, Arg, Matcher } from '../../matching/types';
import type { MockFile } from '../types';

type RunnersMatcher = Extract<Arg<string>, { asymmetricMatch: unknown }>;

/** A matcher that fits, but that gives no type to a predicate: inference reads the last overload. */
interface NonInferringMatcher<T> {
  '~matches'(value: T): void;
  '~matches'(value: never): void;
}

type Text = string | RegExp | RunnersMatcher | Matcher<string & AlsoTakes<Text>>;

type BodyPattern =
  string | RegExp | Uint8Array | RunnersMatcher | Matcher<string & AlsoTakes<BodyPattern>>;

type Bytes =
  | string
  | RegExp
  | Uint8Array
  | RunnersMatcher
  | Matcher<Uint8Array & AlsoTakes<Bytes>>
  | NonInferringMatcher<string>
  | Undecided<{ content: string }>;

/** A file in a form. A field that is left out matches anything. */
interface FilePattern {
  name?: Text;
  type?: Text;
  bytes?: Bytes;
}

type Upload =
  | FilePattern
  | NonInferringMatcher<MockFile>
  | NonInferringMatcher<MockFile[]>
  | Undecided<{ fields: FilePattern }>;

/** One value, where `Other` is what the field takes besides text. */
type ValuePattern<Other> =
  | string
  | RegExp
  | number
  | boolean
  | RunnersMatcher
  | Matcher<SentText<Other>>
  | NonInferringMatcher<number | bigint | Date>
  | Other;

/** All the values of one name. */
type ValuesPattern<Other> =
  | ValuePattern<Other>
  | readonly ValuePattern<Other>[]
  | undefined
  | NonInferringMatcher<string[]>
  | Undecided<
      { content: ValuePattern<Other> } | { element: ValuePattern<Other> } | { same: string }
    >;

/** What a predicate is given. */
type SentText<Other> = string & AlsoTakes<ValuesPattern<Other>>;

type OneOrMany<T> = T | T[];

type ByName<Expected, Sent> =
  | Readonly<Record<string, Expected>>
  | Matcher<Readonly<Record<string, Sent>>>
  | Undecided<{ fields: Readonly<Record<string, Expected>> }>;

/**
 * Which requests to take. A field that is left out matches anything.
 * @example const signUp: RequestPattern = { method: 'POST', path: '/users', json: { name: 'Jane' } };
 */
export interface RequestPattern {
  method?: Text;
  /** Without the query. */
  path?: Text;
  /** Each name must be there, or with `undefined` must not. `arg.eq` around it forbids other names. */
  query?: ByName<ValuesPattern<never> | Matcher<SentText<never>[]>, OneOrMany<SentText<never>>>;
  /** Like `query`, with names in any case. */
  headers?: ByName<ValuesPattern<never>, SentText<never>>;
  /** Like `query`. */
  cookies?: ByName<ValuesPattern<never>, OneOrMany<SentText<never>>>;
  body?: BodyPattern;
  /** Compared by structure, as it would be sent. A RegExp stands for a string. */
  json?: unknown;
  /** Like `query`, for a URL-encoded or multipart body. A file is `{ name, type, bytes }`. */
  form?: ByName<ValuesPattern<Upload>, OneOrMany<SentText<Upload> | MockFile>>;
}
