import 'reflect-metadata';
import { Injectable } from '@nestjs/common';
import { Test } from '@nestjs/testing';

class Transport {}

/** @mockable */
class Mailer {
  constructor(readonly transport: Transport) {}
  send(): void {}
}

// What the compiler emits for @Injectable() under emitDecoratorMetadata.
Injectable()(Mailer);
Reflect.defineMetadata('design:paramtypes', [Transport], Mailer);

test("useClass never sees the real class's dependencies", async () => {
  const providers = [{ provide: Mailer, useClass: MailerMock }];
  for (let round = 0; round < 2; round++) {
    const module = await Test.createTestingModule({ providers }).compile();
    const mailer = module.get<MailerMock>(Mailer);
    mailer.expect_send();
    mailer.send();
    expect(mailer).toBeInstanceOf(Mailer);
  }
});
