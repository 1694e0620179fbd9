import type { Mailer } from './mailer';
import { totalCents, type Order } from './order';
import { CardDeclined, ProviderTimeout, type Payments } from './payments';
import type { Stock } from './stock';

export type Outcome =
  | { status: 'confirmed'; paymentId: string; receiptSent: boolean }
  | { status: 'sold-out' | 'declined' };

const CHARGE_ATTEMPTS = 3;

export class Checkout {
  constructor(
    private readonly stock: Stock,
    private readonly payments: Payments,
    private readonly mailer: Mailer,
  ) {}

  async place(order: Order): Promise<Outcome> {
    const reservation = await this.stock.reserve(order.lines);
    if (reservation === undefined) return { status: 'sold-out' };

    let paymentId: string | undefined;
    try {
      paymentId = await this.charge(order);
      await this.stock.commit(reservation);
    } catch (error) {
      if (paymentId !== undefined) await this.payments.refund(paymentId);
      await this.stock.release(reservation);
      if (error instanceof CardDeclined) return { status: 'declined' };
      throw error;
    }
    return { status: 'confirmed', paymentId, receiptSent: await this.sendReceipt(order) };
  }

  private async charge(order: Order): Promise<string> {
    const charge = {
      cardToken: order.cardToken,
      cents: totalCents(order),
      idempotencyKey: order.id,
    };
    for (let attempt = 1; ; attempt++) {
      try {
        return (await this.payments.charge(charge)).paymentId;
      } catch (error) {
        if (!(error instanceof ProviderTimeout) || attempt === CHARGE_ATTEMPTS) throw error;
      }
    }
  }

  private async sendReceipt(order: Order): Promise<boolean> {
    const body = `We charged ${(totalCents(order) / 100).toFixed(2)} EUR to your card.`;
    try {
      await this.mailer.send({ to: order.email, subject: `Your order ${order.id}`, body });
      return true;
    } catch {
      // The order is paid for, so it stands without its receipt.
      return false;
    }
  }
}
