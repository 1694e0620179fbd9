import { arg, inOrder } from 'traitmock';
import { Checkout } from './checkout';
import { MailerMock, type Mail } from './mailer';
import type { Order } from './order';
import { CardDeclined, PaymentsMock, ProviderTimeout } from './payments';
import { StockMock } from './stock';

const order: Order = {
  id: 'A-1001',
  email: 'jane@example.com',
  cardToken: 'card-1',
  lines: [
    { sku: 'kettle', quantity: 1, unitCents: 3900 },
    { sku: 'mug', quantity: 2, unitCents: 850 },
  ],
};

// Expectations last for one test, so the mocks can be shared.
const stock = new StockMock();
const payments = new PaymentsMock();
const mailer = new MailerMock();
const checkout = new Checkout(stock, payments, mailer);

beforeEach(() => {
  stock.allow_reserve(order.lines).resolves('hold-1');
});

test('takes the money before the goods, and sends the receipt last', async () => {
  const receipt = arg.capture<Mail>();
  inOrder(
    payments
      .expect_charge({ cardToken: 'card-1', cents: 5600, idempotencyKey: 'A-1001' })
      .resolves({ paymentId: 'pay-1' }),
    stock.expect_commit('hold-1'),
    mailer.expect_send(receipt),
  );

  const outcome = await checkout.place(order);

  expect(outcome).toEqual({ status: 'confirmed', paymentId: 'pay-1', receiptSent: true });
  expect(receipt.value.body).toContain('56.00 EUR');
});

test('charges nothing when the goods are sold out', async () => {
  // A call to any other method would fail the test.
  stock.allow_reserve(arg.any()).resolves(undefined);

  expect(await checkout.place(order)).toEqual({ status: 'sold-out' });
});

test('releases the goods when the card is declined', async () => {
  payments.expect_charge(arg.any()).rejects(new CardDeclined());
  stock.expect_release('hold-1');

  expect(await checkout.place(order)).toEqual({ status: 'declined' });
});

test('retries a timeout under the same key', async () => {
  payments
    .expect_charge(arg.partial({ idempotencyKey: 'A-1001' }))
    .rejects(new ProviderTimeout())
    .resolves({ paymentId: 'pay-2' });
  stock.expect_commit('hold-1');
  mailer.allow_send(arg.any());

  expect(await checkout.place(order)).toMatchObject({ paymentId: 'pay-2' });
});

test('gives up after three timeouts', async () => {
  payments.expect_charge(arg.any()).times(3).rejects(new ProviderTimeout());
  stock.expect_release('hold-1');

  await expect(checkout.place(order)).rejects.toThrow(ProviderTimeout);
});

test('refunds when the warehouse cannot hand over the goods', async () => {
  payments.expect_charge(arg.any()).resolves({ paymentId: 'pay-3' });
  stock.expect_commit('hold-1').rejects(new Error('reservation expired'));
  payments.expect_refund('pay-3');
  stock.expect_release('hold-1');

  await expect(checkout.place(order)).rejects.toThrow('reservation expired');
});

test('confirms the order even if the receipt bounces', async () => {
  payments.expect_charge(arg.any()).resolves({ paymentId: 'pay-4' });
  stock.expect_commit('hold-1');
  mailer.expect_send(arg.partial({ to: 'jane@example.com' })).rejects(new Error('mailbox full'));

  expect(await checkout.place(order)).toMatchObject({ status: 'confirmed', receiptSent: false });
});
