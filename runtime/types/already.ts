/** The `expect_` builders of the mock `M`. */
export type Already<M> = Pick<M, keyof M & `expect_${string}`>;
