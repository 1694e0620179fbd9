// Failures as plain data. Values are described when the failure happens, before they can change.

/** An expectation or an allowance. */
export interface EntryView {
  readonly role: 'expectation' | 'allowance';
  /** As `save(7, any)`. */
  readonly pattern: string;
  /** As `UserStoreMock.save(7, any)`. */
  readonly qualifiedPattern: string;
  readonly name: string | undefined;
  readonly location: string | undefined;
  readonly min: number;
  readonly max: number;
  readonly calls: number;
}

/** Some of the last calls on a mock, each with its place among all of them. */
export type History = readonly { readonly number: number; readonly text: string }[];

export interface Closest {
  readonly entry: EntryView;
  readonly difference: string;
}

export interface OrderStep {
  readonly state: 'done' | 'due' | 'waiting';
  readonly entries: readonly EntryView[];
  /** The call that came belongs to this step. */
  readonly called: boolean;
}

/** A call on the right member that an unmet expectation did not take, and why. */
export type NearMiss = { readonly call: string } & (
  | { readonly why: 'differs'; readonly difference: string }
  | { readonly why: 'taken'; readonly by: EntryView }
  | { readonly why: 'too-early' | 'too-late' | 'refused' | 'changed' }
);

/** What has been done to a mock that keeps calls from reaching it. */
export type Obstacle = 'replaced' | 'frozen';

export type CallFailure =
  | {
      readonly kind: 'unexpected-call';
      readonly closest: Closest | undefined;
      readonly target: 'member' | 'server';
      /** The member is a data property. */
      readonly isData: boolean;
      /** How to set something on the member, as `expect_save(…)` and `allow_save(…)`. */
      readonly builders: readonly string[];
      /** The test that made the mock, if it has ended. */
      readonly madeIn: string | undefined;
      readonly history: History;
    }
  | {
      readonly kind: 'forbidden-call' | 'too-many-calls';
      readonly entry: EntryView;
      /** Its place among the calls that came for the entry, refused ones included. */
      readonly number: number;
      readonly history: History;
    }
  | {
      readonly kind: 'out-of-order';
      readonly entry: EntryView;
      readonly steps: readonly OrderStep[];
      readonly firstStep: number;
    }
  | { readonly kind: 'late-call'; readonly owner: string }
  | { readonly kind: 'no-response' | 'no-fallback' | 'out-of-answers'; readonly entry: EntryView }
  | { readonly kind: 'no-default'; readonly entry: EntryView | undefined }
  | { readonly kind: 'body-too-large'; readonly limit: number }
  | {
      readonly kind: 'matcher-error' | 'answer-error';
      readonly entry: EntryView;
      readonly problem: string;
    };

export type Failure =
  | (CallFailure & { readonly call: string })
  | {
      readonly kind: 'unmet-expectation';
      readonly entry: EntryView;
      readonly nearMisses: readonly NearMiss[];
      readonly obstacle?: Obstacle | undefined;
      /** Missing when the mock records no calls. */
      readonly history: History | undefined;
    }
  | {
      readonly kind: 'unused-values';
      readonly count: number;
      readonly values: string;
      readonly location: string | undefined;
    };
