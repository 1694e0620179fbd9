export interface Charge {
  cardToken: string;
  cents: number;
  /** The provider charges once for a key, however often it is sent. */
  idempotencyKey: string;
}

export class CardDeclined extends Error {}
export class ProviderTimeout extends Error {}

/** @mockable */
export interface Payments {
  charge(charge: Charge): Promise<{ paymentId: string }>;
  refund(paymentId: string): Promise<void>;
}
